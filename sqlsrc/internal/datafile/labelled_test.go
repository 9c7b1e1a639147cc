package datafile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ssmpq/sqlsrc/internal/datafile/statfile"
)

// readLabelled gives a file's rows as "name=value …", one a line, and then its warnings.
func readLabelled(t testing.TB, name string, content []byte, o Options) (string, error) {
	file := &File{Name: name, content: append([]byte{}, content...)}
	if err := file.identify(); err != nil {
		return "", err
	}
	if file.Kind != Labelled {
		return "", fmt.Errorf("%s is of another format", name)
	}
	table, err := OpenLabelled(t.Context(), file, o)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = table.Each(t.Context(), func(b *statfile.Batch) error {
		for row := 0; row < b.Rows && out.Len() < 1<<20; row++ {
			for i, v := range table.Variables {
				if v.IsNumber() {
					fmt.Fprintf(&out, "%s=%v ", v.Name, b.Numbers[i][row])
				} else {
					fmt.Fprintf(&out, "%s=%s ", v.Name, b.Texts[i][row])
				}
			}
			out.WriteString("\n")
		}
		return nil
	})
	return out.String() + strings.Join(table.Notices().Strings(), "\n"), err
}

func labelledSamples(t testing.TB) map[string][]byte {
	paths, _ := filepath.Glob("testdata/labelled/pupils*")
	samples := map[string][]byte{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		samples[filepath.Base(path)] = content
	}
	if len(samples) == 0 {
		t.Fatal("there are no samples")
	}
	return samples
}

// sav builds what no writer at hand can: an SPSS file in either byte order, in any encoding. It has a
// number N, for which 9 is declared missing, and a text S of 8 bytes.
func sav(order binary.ByteOrder, codePage int32, texts ...string) []byte {
	var file bytes.Buffer
	put := func(values ...any) {
		for _, value := range values {
			_ = binary.Write(&file, order, value)
		}
	}
	padded := func(text string, size int) []byte { return []byte(text + strings.Repeat(" ", size-len(text))) }
	put(padded("$FL2", 64), []int32{2, 2, 0, 0, int32(len(texts))}, 100.0, padded("", 84))
	put([]int32{2, 0, 0, 1, 0x050800, 0x050800}, padded("N", 8), 9.0)
	put([]int32{2, 8, 0, 0, 0x010800, 0x010800}, padded("S", 8))
	put([]int32{7, 3, 4, 8, 1, 0, 0, -1, 1, 1, 2, codePage}, []int32{999, 0})
	for i, text := range texts {
		put(float64(8+i), padded(text, 8))
	}
	return file.Bytes()
}

func TestBothByteOrdersOfSPSS(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		got, err := readLabelled(t, "in", sav(order, 65001, "ann", " bob"), Options{})
		if want := "N=8 S=ann \nN=NaN S=bob \n"; got != want || err != nil {
			t.Errorf("%v: got %q, %v", order, got, err)
		}
	}
}

// oldStata builds a file of the formats 110 to 113, with a byte B, an int I, a long L and a text S of 3 bytes.
func oldStata(release byte, types string, rows ...any) []byte {
	var file bytes.Buffer
	put := func(values ...any) {
		for _, value := range values {
			_ = binary.Write(&file, binary.LittleEndian, value)
		}
	}
	put([]byte{release, 2, 1, 0}, int16(4), int32(len(rows)/4), make([]byte, 81+18), []byte(types))
	for _, name := range "BILS" {
		put(byte(name), make([]byte, 32))
	}
	put(make([]byte, 5*2+4*(12+33+81)+5))
	put(rows...)
	return file.Bytes()
}

func TestOldStataHasOneMissingValue(t *testing.T) {
	rows := []any{int8(126), int16(32766), int32(2147483646), []byte("ann"), int8(127), int16(32767), int32(2147483647), []byte("bo\x00")}
	const old, second = "B=126 I=32766 L=2.147483646e+09 S=ann \n", "B=NaN I=NaN L=NaN S=bo \n"
	for _, c := range []struct {
		release      byte
		types, first string
	}{{110, "bil\x82", old}, {111, "\xfb\xfc\xfd\x03", old}, {112, "\xfb\xfc\xfd\x03", old}, {113, "\xfb\xfc\xfd\x03", "B=NaN I=NaN L=NaN S=ann \n"}} {
		got, err := readLabelled(t, "in", oldStata(c.release, c.types, rows...), Options{})
		if got != c.first+second || err != nil {
			t.Errorf("format %d: got %q, %v", c.release, got, err)
		}
	}
}

func TestTextIsNeverGarbledInSilence(t *testing.T) {
	const undeclared = 2
	big5 := []string{"\xb3\xaf\xa9\xc9\xa7\x67", "\xb3\x5c\xa5\x5c\xbb\x5c"} // 陳怡君, and 許功蓋, whose bytes include \
	gbk := []string{"\xb3\xc2\xe2\xf9\xbe\xfd\xcd\xf5", "\xc0\xee\xd5\xc5\xc1\xf5\xd1\xee", "\xbb\xc6\xd5\xd4\xd6\xdc\xce\xe2"}
	for name, c := range map[string]struct {
		page     int32
		texts    []string
		encoding string
		want     string // a pattern of the rows and warnings, or of the refusal
	}{
		"code page 950":           {950, big5, "", "陳怡君 \n.*許功蓋 \n$"},
		"its own additions":       {950, []string{"\xf9\xd6\xf9\xd8\xa3\xe1"}, "", "碁裏€ \n$"},
		"user-defined characters": {950, []string{"\xb3\xaf\x81\x40", "\xb3\xaf\x81\x41"}, "", "陳\ueeb8 \n.*陳\ueeb9 \nin has user-defined"},
		"Big5, undeclared":        {undeclared, big5, "", `^in does not say.*"陳怡君".*--encoding big5$`},
		"Big5, as Western":        {1252, big5, "", `^in says that it is cp1252.*--encoding big5$`},
		"Big5, as UTF-8":          {65001, big5, "", `--encoding big5$`},
		"Big5, as Cyrillic":       {1251, big5, "", `should be "陳怡君", add --encoding big5`},
		"Big5, as GBK":            {936, big5, "", `--encoding big5`},
		"GBK, as Big5":            {950, gbk, "", `--encoding gbk`},
		"overridden":              {1252, big5, "big5", "陳怡君 \n.*許功蓋 \n$"},
		"overridden wrongly":      {950, big5, "utf-8", "^in, row 1, variable \"S\": the text is not valid utf-8"},
		"UTF-8, as Western":       {1252, []string{"Zoë"}, "", "S=Zoë \nin says that it is cp1252, but its text is UTF-8"},
		"Western":                 {1252, []string{"Jos\xe9"}, "", "S=José \n$"},
		"Western, undeclared":     {undeclared, []string{"Jos\xe9"}, "", "S=José \nin is not UTF-8.*Windows-1252"},
		"Cyrillic":                {1251, []string{"\xc0\xed\xed\xe0"}, "", "S=Анна \n$"},
		"Cyrillic, undeclared":    {undeclared, []string{"\xc0\xed\xed\xe0"}, "", "^in does not say.*--encoding"},
		"cut inside a character":  {65001, []string{"陳怡君"[:8]}, "", "S=陳怡 \nin has text that was cut off"},
	} {
		got, err := readLabelled(t, "in", sav(binary.LittleEndian, c.page, c.texts...), Options{Encoding: c.encoding})
		if err != nil {
			got = err.Error()
		}
		if !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("%s: got %q, want /%s/", name, got, c.want)
		}
	}
}

func TestOneBadLabelDoesNotCostTheFile(t *testing.T) {
	content := bytes.Replace(labelledSamples(t)["pupils.sav"], []byte("Refused"), []byte("R\x81\x8dused"), 1)
	if _, err := readLabelled(t, "in", content, Options{}); !strings.Contains(fmt.Sprint(err), "--encoding") {
		t.Errorf("want advice on the encoding, got %v", err)
	}
	got, err := readLabelled(t, "in", content, Options{Encoding: "utf-8"})
	if strings.Count(got, "id=") != 12 || !strings.Contains(got, `1 label not in the encoding that it was read in, such as "R?used"`) {
		t.Errorf("%v\n%s", err, got)
	}
}

func TestStatasOwnCalendars(t *testing.T) {
	for format, want := range map[string]string{
		"%tw": "born=2311-03-19", // the 12th week of 2311, since Stata gives every year 52
		"%tC": "born=1960-01-01 00:00:18.263",
		"%ty": "born=18263",
	} {
		content := bytes.Replace(labelledSamples(t)["pupils-114.dta"], []byte("%td"), []byte(format), 1)
		if got, err := readLabelled(t, "in", content, Options{}); !strings.Contains(got, want+" ") {
			t.Errorf("%s: %v\n%s", format, err, got)
		}
	}
}

// A cut may go unseen only if it takes nothing but padding or, from an old Stata file, whole sets of labels.
func TestACutFileNeverLosesRowsInSilence(t *testing.T) {
	for name, content := range labelledSamples(t) {
		whole, err := readLabelled(t, name, content, Options{})
		if err != nil || strings.Count(whole, "id=") != 12 {
			t.Fatalf("%s: %v\n%s", name, err, whole)
		}
		if packed, err := readLabelled(t, name, gzipOf(content), Options{}); packed != whole {
			t.Errorf("%s through gzip: %v\n%s", name, err, packed)
		}
		for size := 1; size < len(content); size++ {
			got, err := readLabelled(t, name, content[:size], Options{})
			isExplained := err != nil && regexp.MustCompile("cut short|damaged").MatchString(err.Error())
			if !isExplained && got != whole && (name != "pupils.xpt" || size%80 != 0) {
				t.Fatalf("%s, cut to %d bytes: %v\n%s", name, size, err, got)
			}
		}
	}
}

func gzipOf(content []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(content)
	_ = w.Close()
	return packed.Bytes()
}

func TestAHeadersClaimsAllocateNothing(t *testing.T) {
	samples := labelledSamples(t)
	patched := func(name string, at int, with string) []byte {
		content := slices.Clone(samples[name])
		copy(content[at:], with)
		return content
	}
	after := func(name, mark string) int { return bytes.Index(samples[name], []byte(mark)) + len(mark) }
	const vast = "\x7f\x7f\x7f\x7f"
	for claim, content := range map[string][]byte{
		"SPSS's rows":        patched("pupils.sav", 80, vast),
		"zsav's rows":        patched("pupils.zsav", 80, vast),
		"SPSS's label":       patched("pupils.sav", after("pupils.sav", "MOOD    "), vast),
		"Stata's rows":       patched("pupils-114.dta", 6, vast),
		"Stata's variables":  patched("pupils-117.dta", after("pupils-117.dta", "<K>"), "\x7f\x7f"),
		"Stata's long text":  patched("pupils-117.dta", after("pupils-117.dta", "GSO")+9, vast),
		"Stata's label text": patched("pupils-117.dta", after("pupils-117.dta", "<lbl>"), vast),
		"SAS's rows":         patched("pupils.xpt", after("pupils.xpt", "OBSV8   HEADER RECORD!!!!!!!"), "999999999999999"),
	} {
		var before, since runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readLabelled(t, "in", content, Options{})
		runtime.ReadMemStats(&since)
		if err == nil || !strings.Contains(err.Error(), "that it claims") || since.TotalAlloc-before.TotalAlloc > 4<<20 {
			t.Errorf("%s: %d bytes, and %v", claim, since.TotalAlloc-before.TotalAlloc, err)
		}
	}
}

func TestCompressionHasALimit(t *testing.T) {
	content := sav(binary.LittleEndian, 65001)
	binary.LittleEndian.PutUint32(content[80:], math.MaxUint32) // the rows are not counted
	_, err := readLabelled(t, "in", gzipOf(append(content, make([]byte, 70<<20)...)), Options{})
	if err == nil || !strings.Contains(err.Error(), "more than 250 times its size") {
		t.Error(err)
	}
}

func TestASASLibraryOfSeveralDataSets(t *testing.T) {
	const libraryHeader = 240
	first := labelledSamples(t)["pupils.xpt"]
	library := slices.Concat(first, bytes.Replace(first[libraryHeader:], []byte("PUPILS"), []byte("STAFF "), 1))
	for part, want := range map[string]string{"": `has the data sets "PUPILS" and "STAFF"`, "x": `has no data set "x"`, "pupils": "", "staff": ""} {
		got, err := readLabelled(t, "in", library, Options{Part: part})
		if want == "" && strings.Count(got, "id=") != 12 || want != "" && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("#%s: %v\n%s", part, err, got)
		}
	}
}
