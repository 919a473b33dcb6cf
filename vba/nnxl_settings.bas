Attribute VB_Name = "nnxl_settings"
' Where nnxl's Python is. `nnxl install` fills this in. If you import the modules by hand, put
' the full path of python.exe between the empty quotes below.
Option Explicit
Option Private Module

Public Function NnxlInterpreter() As String
    Dim path As String
    path = path & ""
    NnxlInterpreter = NnxlUnescape(path)
End Function
