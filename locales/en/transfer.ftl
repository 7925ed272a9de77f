transfer-title = Import and export
transfer-about = Move links as a CSV file. It needs the columns title and url, and you see a preview first.
transfer-import = Import CSV
transfer-another = Choose another file
transfer-export = Export CSV
transfer-rows = Rows of the file
transfer-row = Row { $number }
transfer-in-column = Column { $column }: { $problem }
transfer-more-rows = And { $count } more.
transfer-statuses-new = New
transfer-statuses-duplicate = Already there
transfer-statuses-refused = Refused
transfer-ready =
    { $added ->
        [0] This file has no new links.
        [one] { $added } link will be added.
       *[other] { $added } links will be added.
    }
transfer-refused =
    { $count ->
        [one] { $count } row is refused. Nothing is imported until every row is right.
       *[other] { $count } rows are refused. Nothing is imported until every row is right.
    }
transfer-ignored = Columns that are not used: { $columns }.
transfer-encoding = Encoding
transfer-encoding-hint = The file does not name its encoding. If letters look wrong below, choose another.
transfer-unreadable-hint = If the file is in another encoding, choose it here.
transfer-encodings-windows-1252 = Western European
transfer-encodings-macintosh = Western European (Mac)
transfer-encodings-ibm850 = Western European (DOS, CP850)
transfer-encodings-ibm437 = American (DOS, CP437)
transfer-encodings-windows-1250 = Central European
transfer-encodings-windows-1257 = Baltic
transfer-encodings-windows-1251 = Cyrillic
transfer-encodings-windows-1253 = Greek
transfer-encodings-windows-1254 = Turkish
transfer-encodings-windows-1255 = Hebrew
transfer-encodings-windows-1256 = Arabic
transfer-encodings-windows-874 = Thai
transfer-encodings-windows-1258 = Vietnamese
transfer-encodings-gbk = Chinese, simplified
transfer-encodings-big5 = Chinese, traditional
transfer-encodings-shift-jis = Japanese
transfer-encodings-euc-kr = Korean
transfer-encodings-utf-8 = Unicode (UTF-8)
transfer-dates = Dates are written
transfer-choose = Choose…
transfer-date-orders-dmy = Day first, as 31/12/2030
transfer-date-orders-mdy = Month first, as 12/31/2030
transfer-confirm =
    { $added ->
        [one] Import { $added } link
       *[other] Import { $added } links
    }
transfer-imported =
    { $added ->
        [one] { $added } link imported
       *[other] { $added } links imported
    }
