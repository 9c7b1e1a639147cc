package datafile

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"
)

// MaxWorkbookBytes limits the unpacked size of a workbook.
const MaxWorkbookBytes = 256 << 20

// workbook is an open file, with what excelize does not tell of its sheets while it streams them.
type workbook struct {
	*excelize.File
	sheets         map[string]sheetMarkup // by name
	countsFrom1904 bool
}

func loadWorkbook(ctx context.Context, file *File) (*workbook, error) {
	in, err := file.open()
	if err != nil {
		return nil, file.unreadable(err)
	}
	defer in.Close()
	content, err := io.ReadAll(io.LimitReader(in, MaxWorkbookBytes+1))
	if err != nil {
		return nil, file.unreadable(err)
	}
	tooLarge := fmt.Errorf("%s unpacks to more than the limit of %d MiB for a workbook: save the sheet as CSV", file.Name, MaxWorkbookBytes>>20)
	if len(content) > MaxWorkbookBytes {
		return nil, tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, damagedWorkbook(file.Name, err)
	}
	var size uint64 // archive/zip fails a part that unpacks to more than it declares
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, MaxWorkbookBytes+1); size > MaxWorkbookBytes {
			return nil, tooLarge
		}
	}
	parts, found := findParts(archive)
	if !found {
		return nil, fmt.Errorf("%s is a zip archive, not an .xlsx workbook: unpack it and name the file inside", file.Name)
	}
	sheets, err := parts.scanSheets(ctx)
	if err == nil && len(parts.displaced) > 0 {
		content, err = parts.repack(archive)
	}
	if err != nil {
		return nil, damagedWorkbook(file.Name, err)
	}
	// With both limits equal, no part of the workbook is copied to the temporary folder.
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{
		UnzipSizeLimit: MaxWorkbookBytes, UnzipXMLSizeLimit: MaxWorkbookBytes, ShortDatePattern: isoTimestamp,
	})
	if err != nil {
		return nil, damagedWorkbook(file.Name, err)
	}
	simplifyFormats(book)
	properties, _ := book.GetWorkbookProps() // a workbook with none counts from 1900
	return &workbook{book, sheets, properties.Date1904 != nil && *properties.Date1904}, nil
}

func damagedWorkbook(name string, cause error) error {
	return fmt.Errorf("%s is a damaged workbook (%w): open it and save it again", name, cause)
}
