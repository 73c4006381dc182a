' "Repair links": points a workbook from another PC or program at this add-in, and enters its formulas again.
Option Explicit
Option Private Module

' The value of xlReplaceFormula2, a name that Excel 2016 and 2019 do not have.
Private Const DYNAMIC_ARRAY_FORMULA As Long = 1

' Lists in skipped the sheets that a password keeps closed.
Public Sub RepairWorkbook(ByVal book As Workbook, ByRef skipped As String)
    Dim page As Worksheet, protections As New Collection, saved As Variant
    Dim calculation As Long, failureNumber As Long, failureText As String
    skipped = ""
    calculation = Application.Calculation
    Application.Calculation = xlCalculationManual
    On Error GoTo Restore
    For Each page In book.Worksheets
        If page.ProtectContents Then LiftProtection page, protections
        If page.ProtectContents Then skipped = skipped & vbLf & page.Name
    Next page
    Relink book
    RepairNames book
    For Each page In book.Worksheets
        If Not page.ProtectContents Then ReenterFormulas page
    Next page
Restore:
    failureNumber = Err.Number
    failureText = Err.Description
    For Each saved In protections
        book.Worksheets(saved(0)).Protect "", saved(1), True, saved(2), False, saved(3), saved(4), saved(5), _
            saved(6), saved(7), saved(8), saved(9), saved(10), saved(11), saved(12), saved(13)
    Next saved
    Application.Calculation = calculation
    If failureNumber <> 0 Then Err.Raise failureNumber, "xlthermal", failureText
    Application.CalculateFull
End Sub

Private Sub LiftProtection(ByVal page As Worksheet, ByVal protections As Collection)
    Dim saved As Variant
    With page.Protection
        saved = Array(page.Name, page.ProtectDrawingObjects, page.ProtectScenarios, .AllowFormattingCells, _
            .AllowFormattingColumns, .AllowFormattingRows, .AllowInsertingColumns, .AllowInsertingRows, _
            .AllowInsertingHyperlinks, .AllowDeletingColumns, .AllowDeletingRows, .AllowSorting, .AllowFiltering, _
            .AllowUsingPivotTables)
    End With
    On Error Resume Next ' there is a password
    page.Unprotect ""
    On Error GoTo 0
    If Not page.ProtectContents Then protections.Add saved
End Sub

Private Sub Relink(ByVal book As Workbook)
    Dim links As Variant, link As Variant
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        If LCase$(link) Like "*xlthermal.xlam" And StrComp(link, ThisWorkbook.FullName, vbTextCompare) <> 0 Then
            book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
End Sub

Private Sub RepairNames(ByVal book As Workbook)
    Dim definition As Object, prefix As Variant, stem As Variant, refers As String
    For Each definition In book.Names
        For Each stem In FunctionStems()
            refers = definition.RefersTo
            If InStr(1, refers, stem, vbBinaryCompare) > 0 Then
                For Each prefix In ForeignPrefixes()
                    refers = Replace(refers, prefix & stem, stem, 1, -1, vbTextCompare)
                Next prefix
                definition.RefersTo = refers
            End If
        Next stem
    Next definition
End Sub

' Replace enters each formula that it finds again, array formulas of any length included.
Private Sub ReenterFormulas(ByVal page As Worksheet)
    Dim formulas As Range, prefix As Variant, stem As Variant
    On Error Resume Next ' the sheet has no formulas
    Set formulas = page.Cells.SpecialCells(xlCellTypeFormulas)
    On Error GoTo 0
    If formulas Is Nothing Then Exit Sub
    For Each stem In FunctionStems()
        For Each prefix In ForeignPrefixes()
            ReplaceInFormulas formulas, prefix & stem, stem, False
        Next prefix
        ReplaceInFormulas formulas, stem, stem, True
    Next stem
End Sub

' Without FormulaVersion, Replace enters formulas in the old dialect, in which they never spill.
' Excel 2016 and 2019 lack that argument. The range is an Object so that this still compiles there.
Private Sub ReplaceInFormulas(ByVal formulas As Object, ByVal sought As String, ByVal replacement As String, _
        ByVal sameCase As Boolean)
    If HasDynamicArrays(formulas.Cells(1, 1)) Then
        formulas.Replace sought, replacement, xlPart, xlByRows, sameCase, , False, False, DYNAMIC_ARRAY_FORMULA
    Else
        formulas.Replace sought, replacement, xlPart, xlByRows, sameCase, , False, False
    End If
End Sub

Private Function HasDynamicArrays(ByVal cell As Object) As Boolean
    On Error GoTo NoSpills ' Excel 2019 and older
    HasDynamicArrays = Len(cell.Formula2) >= 0
NoSpills:
End Function

Private Function ForeignPrefixes() As Variant
    ForeignPrefixes = Array("ORG.XLTHERMAL.FUNCTIONS.", "_xludf.", "_xll.", "_xldudf_")
End Function
