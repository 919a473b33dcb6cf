Attribute VB_Name = "nnxl_relink"
' Excel saves the add-in's path in each workbook that uses it, and that path is wrong on another
' machine. To repair the active workbook: press Alt+F8, type Relink, and choose Run.
Option Explicit

Private Const ADDIN_NAME As String = "nnxl.xlam"

Public Sub Relink()
    Dim book As Object, links As Long, formulas As Long
    Set book = ActiveWorkbook
    If book Is Nothing Then
        MsgBox "Open the workbook to repair, then run Relink again.", vbExclamation, "nnxl"
        Exit Sub
    End If
    On Error GoTo Failed
    links = RedirectLinks(book)
    formulas = EnterUnknownAgain(book)
    Application.CalculateFull
    MsgBox "Links repaired: " & links & ". Formulas entered again: " & formulas & ".", _
        vbInformation, "nnxl"
    Exit Sub
Failed:
    MsgBox "Relink could not finish; unprotect the sheets and run it again. " & Err.Description, _
        vbExclamation, "nnxl"
End Sub

Private Function RedirectLinks(ByVal book As Object) As Long
    Dim sources As Variant, source As Variant, path As String, done As Long
    sources = book.LinkSources(xlExcelLinks)
    If Not IsArray(sources) Then Exit Function
    For Each source In sources
        path = LCase$(Replace(source, "/", "\"))
        If Mid$(path, InStrRev(path, "\") + 1) = ADDIN_NAME Then
            If LCase$(source) <> LCase$(ThisWorkbook.FullName) Then
                book.ChangeLink source, ThisWorkbook.FullName, xlLinkTypeExcelLinks
                done = done + 1
            End If
        End If
    Next source
    RedirectLinks = done
End Function

' A formula written by another program has no link, and may show #NAME? until it is entered again.
Private Function EnterUnknownAgain(ByVal book As Object) As Long
    Dim sheet As Object, cell As Object, failing As Object, done As Long
    Application.CalculateFull
    For Each sheet In book.Worksheets
        Set failing = FailingFormulas(sheet)
        If Not failing Is Nothing Then
            For Each cell In failing.Cells
                If IsUnknownCall(cell) Then
                    EnterAgain cell
                    done = done + 1
                End If
            Next cell
        End If
    Next sheet
    EnterUnknownAgain = done
End Function

Private Function FailingFormulas(ByVal sheet As Object) As Object
    ' SpecialCells raises an error when it finds nothing.
    On Error Resume Next
    Set FailingFormulas = sheet.Cells.SpecialCells(xlCellTypeFormulas, xlErrors)
    On Error GoTo 0
End Function

Private Function IsUnknownCall(ByVal cell As Object) As Boolean
    If Not IsError(cell.Value2) Then Exit Function
    If CLng(cell.Value2) <> xlErrName Then Exit Function
    IsUnknownCall = (InStr(1, cell.Formula, "NN_", vbTextCompare) > 0)
End Function

Private Sub EnterAgain(ByVal cell As Object)
    If cell.HasArray Then
        cell.CurrentArray.FormulaArray = WithoutPrefix(cell.FormulaArray)
    ElseIf HasFormula2(cell) Then
        ' Formula would add an @, and a table would shrink to its first cell.
        cell.Formula2 = WithoutPrefix(cell.Formula2)
    Else
        cell.Formula = WithoutPrefix(cell.Formula)
    End If
End Sub

Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error Resume Next
    HasFormula2 = (cell.Formula2 <> "")
    On Error GoTo 0
End Function

Private Function WithoutPrefix(ByVal formula As String) As String
    WithoutPrefix = Replace(formula, "_xludf.NN_", "NN_", 1, -1, vbTextCompare)
End Function
