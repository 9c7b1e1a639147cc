package datafile

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"io"
	"path"
	"strings"
)

// workbookParts are the files within a workbook, as its relationships lead to them.
type workbookParts struct {
	sheets           map[string]*zip.File // by the sheet's name
	displaced        map[string]*zip.File // by the usual place, where excelize looks for them whatever the relationships say
	calculatesOnLoad bool
}

// partIndex is what matters in a workbook's main part, and in a list of relationships.
type partIndex struct {
	Sheets []struct {
		Name string `xml:"name,attr"`
		Link string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Calculation struct {
		OnLoad string `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Links []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// partFinder finds parts in any letter case, and with either slash, as spreadsheets do.
type partFinder map[string]*zip.File

func partKey(name string) string {
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

// resolve follows a relationship from a part in some folder.
func resolve(folder, target string) string {
	if strings.HasPrefix(target, "/") {
		return partKey(target)
	}
	return partKey(folder + "/" + target)
}

func (f partFinder) read(key string) (index partIndex) {
	if f[key] == nil {
		return index
	}
	if in, err := f[key].Open(); err == nil {
		_ = xml.NewDecoder(in).Decode(&index) // excelize reports a fault in these
		_ = in.Close()
	}
	return index
}

func findParts(archive *zip.Reader) (parts workbookParts, isWorkbook bool) {
	files := partFinder{}
	for _, file := range archive.File {
		files[partKey(file.Name)] = file
	}
	main := "/xl/workbook.xml"
	for _, link := range files.read("/_rels/.rels").Links {
		if path.Base(link.Type) == "officeDocument" {
			main = resolve("/", link.Target)
		}
	}
	book := files.read(main)
	parts = workbookParts{map[string]*zip.File{}, map[string]*zip.File{}, isTrue(book.Calculation.OnLoad)}
	sheetNames := map[string]string{}
	for _, sheet := range book.Sheets {
		sheetNames[sheet.Link] = sheet.Name
	}
	for _, link := range files.read(path.Join(path.Dir(main), "_rels", path.Base(main)+".rels")).Links {
		kind, file := path.Base(link.Type), files[resolve(path.Dir(main), link.Target)]
		usual := "xl/" + kind + ".xml"
		switch {
		case file == nil:
		case sheetNames[link.ID] != "":
			parts.sheets[sheetNames[link.ID]] = file
		case (kind == "styles" || kind == "sharedStrings") && files[partKey(usual)] == nil:
			parts.displaced[usual] = file
		}
	}
	return parts, len(book.Sheets) > 0 || files["/xl/workbook.xml"] != nil
}

// scanSheets reads each sheet's XML to its end. That finds a fault too, which excelize would take for the last row.
func (p workbookParts) scanSheets(ctx context.Context) (map[string]sheetMarkup, error) {
	sheets, scanned := map[string]sheetMarkup{}, map[*zip.File]sheetMarkup{}
	for name, file := range p.sheets {
		if _, done := scanned[file]; !done {
			markup, err := scanSheet(ctx, file, p.calculatesOnLoad)
			if err != nil {
				return nil, err
			}
			scanned[file] = markup
		}
		sheets[name] = scanned[file]
	}
	return sheets, nil
}

// repack copies the archive, and adds the displaced parts at their usual places.
func (p workbookParts) repack(archive *zip.Reader) ([]byte, error) {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, file := range archive.File {
		if err := w.Copy(file); err != nil {
			return nil, err
		}
	}
	for name, file := range p.displaced {
		if err := copyAs(w, file, name); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return packed.Bytes(), err
}

func copyAs(w *zip.Writer, file *zip.File, name string) error {
	header := file.FileHeader
	header.Name = name
	in, err := file.OpenRaw()
	if err != nil {
		return err
	}
	out, err := w.CreateRaw(&header)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, in)
	return err
}
