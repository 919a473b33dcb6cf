Attribute VB_Name = "nnxl_text"
' VBA keeps its source in the machine's code page, so ours is ASCII: {956} stands for ChrW(956).
Option Explicit
Option Private Module

Public Function NnxlUnescape(ByVal escaped As String) As String
    Dim pieces As Variant, plain As String, i As Long, closing As Long
    If escaped = "" Then Exit Function
    pieces = Split(escaped, "{")
    plain = pieces(0)
    For i = 1 To UBound(pieces)
        closing = InStr(pieces(i), "}")
        plain = plain & ChrW(CLng(Left$(pieces(i), closing - 1))) & Mid$(pieces(i), closing + 1)
    Next i
    NnxlUnescape = plain
End Function
