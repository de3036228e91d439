package xmlscan

import (
	"fmt"
	"strings"
	"testing"
)

// walk spells each element with its depth and attribute a, and the text of each t element.
func walk(document string) (string, error) {
	var seen []string
	s := New(strings.NewReader(document))
	for s.Within(0) {
		element := fmt.Sprintf("%s%d%s", s.Name(), s.Depth(), s.Attr("a"))
		if s.Is("t") {
			element += "=" + string(s.Text())
		}
		seen = append(seen, element)
	}
	return strings.Join(seen, " "), s.Err()
}

const sample = `<?xml version="1.0"?><!-- <no> --><x:r xmlns:x="u"><c b="/>" x:a = '&lt;"'/>` +
	"<t>1 &amp;&#65;&#x42;\r\n<![CDATA[<&amp;>]]></t ><t/><c><t>A & B</t></c></x:r>\n"

// The padding moves the end of the first buffer through every byte of the sample.
func TestEveryTokenMaySpanBuffers(t *testing.T) {
	const want = "r1 c2<\" t2=1 &AB\n<&amp;> t2= c2 t3=A & B"
	for inFirst := range len(sample) {
		if got, err := walk(strings.Repeat(" ", firstBuffer-inFirst) + sample); got != want || err != nil {
			t.Fatalf("split after %d bytes: got %q, %v", inFirst, got, err)
		}
	}
}

func TestLongTextAndOtherEncodings(t *testing.T) {
	long := strings.Repeat("x", 5*firstBuffer)
	for document, want := range map[string]string{
		"<t>" + long + "</t>": "t1=" + long,
		"<?xml version='1.0' encoding='ISO-8859-1'?><t>\xFC</t>": "t1=ü",
		"\xFF\xFE<\x00t\x00/\x00>\x00":                           "t1=",
	} {
		if got, err := walk(document); got != want || err != nil {
			t.Errorf("%.50q: got %.50q, %v", document, got, err)
		}
	}
}

func TestBrokenDocuments(t *testing.T) {
	documents := []string{"<r></r></r>", "<r a=1/>", `<!DOCTYPE r [<!ENTITY e "x">]><r/>`, "<t>" + strings.Repeat("x", maxToken) + "</t>"}
	for size := range len(sample) - 1 {
		documents = append(documents, sample[:size])
	}
	for _, document := range documents {
		if _, err := walk(document); err == nil {
			t.Errorf("%.200q passed", document)
		}
	}
}

func FuzzScanner(f *testing.F) {
	f.Add(sample, uint8(40))
	f.Fuzz(func(t *testing.T, document string, inFirst uint8) {
		// The leading space keeps a declared encoding from applying to only one of the two.
		want, wantErr := walk(" " + document)
		got, err := walk(strings.Repeat(" ", firstBuffer-int(inFirst)) + document)
		if got != want || (err == nil) != (wantErr == nil) {
			t.Errorf("got %q, %v when split; else %q, %v", got, err, want, wantErr)
		}
	})
}
