' The ribbon's buttons. Whatever has an effect is a Sub, which a cell's formula cannot call.
Option Explicit
Option Private Module

Public Const COMMAND_MODULE As String = "xlthermal.hosts.excel.commands"
Private Const BOX_TITLE As String = "xlthermal"
Private Const TEMPORARY_FOLDER As Long = 2
Private Const FOR_READING As Long = 1
Private Const AS_UNICODE As Long = -1

Public Sub OnNewFromTemplate(ByVal control As Object)
    Dim destination As String, status As Long, printed As String
    On Error GoTo Failed
    ChooseFile control.Tag, "xlsx", "Excel workbook", destination
    If Len(destination) = 0 Then Exit Sub
    RunCommand Array("new", control.Tag, "--force", "-o", destination), status, printed
    If status <> 0 Then
        MsgBox printed, vbExclamation, BOX_TITLE
    Else
        RepairWorkbook Application.Workbooks.Open(destination), printed
    End If
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, BOX_TITLE
End Sub

Public Sub OnExplain(ByVal control As Object)
    On Error GoTo Failed
    If Application.ActiveCell Is Nothing Then
        MsgBox "Select a cell first.", vbInformation, BOX_TITLE
    Else
        ExplainCell Application.ActiveCell
    End If
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, BOX_TITLE
End Sub

Public Sub OnRepair(ByVal control As Object)
    Dim skipped As String
    On Error GoTo Failed
    If Application.ActiveWorkbook Is Nothing Then Exit Sub
    RepairWorkbook Application.ActiveWorkbook, skipped
    If Len(skipped) = 0 Then
        MsgBox "The formulas now use the add-in on this PC.", vbInformation, BOX_TITLE
    Else
        MsgBox "These sheets have a password. Unprotect them and repair again:" & skipped, vbExclamation, BOX_TITLE
    End If
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, BOX_TITLE
End Sub

' Exports a copy, so that unsaved changes count and a workbook in the cloud has a path.
' The control's tag is xlsx, pdf, or brief for the brief sheet.
Public Sub OnExport(ByVal control As Object)
    Dim book As Workbook, files As Object, folder As String, copied As String
    Dim destination As String, status As Long, printed As String, brief As Boolean
    Set book = Application.ActiveWorkbook
    If book Is Nothing Then Exit Sub
    On Error GoTo Failed
    Set files = CreateObject("Scripting.FileSystemObject")
    brief = control.Tag = "brief"
    If brief Then
        ChooseFile files.GetBaseName(book.Name) & " (brief)", "pdf", "Brief sheet", destination
    Else
        ChooseFile files.GetBaseName(book.Name) & " (export)", control.Tag, "Export", destination
    End If
    If Len(destination) = 0 Then Exit Sub
    If StrComp(destination, book.FullName, vbTextCompare) = 0 Then
        MsgBox "Choose another name: the export would replace this workbook.", vbExclamation, BOX_TITLE
        Exit Sub
    End If
    folder = files.BuildPath(files.GetSpecialFolder(TEMPORARY_FOLDER), files.GetTempName())
    files.CreateFolder folder
    copied = files.BuildPath(folder, book.Name & IIf(Len(book.Path) = 0, ".xlsx", ""))
    book.SaveCopyAs copied
    If brief Then
        RunCommand Array("export", copied, "--brief", "--force", "-o", destination), status, printed
    Else
        RunCommand Array("export", copied, "--force", "-o", destination), status, printed
    End If
    MsgBox printed, IIf(status = 0, vbInformation, vbExclamation), BOX_TITLE
    RemoveFolder files, folder
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, BOX_TITLE
    RemoveFolder files, folder
End Sub

Public Sub OnCheck(ByVal control As Object)
    Dim reason As String, logged As String
    reason = StartFailure()
    If Len(reason) = 0 Then
        MsgBox "Python is running, with xlthermal " & THERM_VERSION() & ".", vbInformation, BOX_TITLE
    Else
        ReadStartLog logged
        ' A message box holds about 1,000 characters, and Python gives the cause last.
        MsgBox "The functions cannot run." & vbLf & vbLf & Right$(reason, 600) & vbLf & vbLf & Left$(logged, 350), _
            vbExclamation, BOX_TITLE
    End If
End Sub

Private Sub ReadStartLog(ByRef logged As String)
    Dim stream As Object
    On Error GoTo NoLog
    Set stream = CreateObject("Scripting.FileSystemObject").OpenTextFile( _
        Environ$("LOCALAPPDATA") & "\" & START_LOG, FOR_READING, False, AS_UNICODE)
    logged = stream.ReadLine()
    stream.Close
NoLog:
End Sub

Private Sub RemoveFolder(ByVal files As Object, ByVal folder As String)
    On Error Resume Next
    If Len(folder) > 0 Then files.DeleteFolder folder
End Sub

' Leaves destination empty if the user cancels, or will not replace a file that exists.
Private Sub ChooseFile(ByVal suggestion As String, ByVal extension As String, ByVal label As String, _
        ByRef destination As String)
    Dim chosen As Variant
    chosen = Application.GetSaveAsFilename(suggestion & "." & extension, _
        label & " (*." & extension & "),*." & extension)
    If VarType(chosen) <> vbString Then Exit Sub
    If CreateObject("Scripting.FileSystemObject").FileExists(chosen) Then
        If MsgBox(chosen & " exists. Replace it?", vbYesNo + vbDefaultButton2, BOX_TITLE) <> vbYes Then Exit Sub
    End If
    destination = chosen
End Sub

' The arguments travel as a list, not as a command line: Windows would expand %names% in one.
Private Sub RunCommand(ByVal arguments As Variant, ByRef status As Long, ByRef printed As String)
    Dim answer As Variant, alerts As Boolean
    alerts = Application.DisplayAlerts
    Application.DisplayAlerts = False ' or Excel asks about a slow server
    Application.Cursor = xlWait
    On Error Resume Next
    answer = PythonServer().CallUDF(COMMAND_MODULE, "run_command", arguments)
    If Err.Number <> 0 Then answer = Array(-1, Err.Description)
    On Error GoTo 0
    Application.Cursor = xlDefault
    Application.DisplayAlerts = alerts
    status = answer(0)
    printed = answer(1)
End Sub
