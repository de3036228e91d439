package xmlscan

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// markup passes the tag, comment or instruction with which b begins.
func (s *Scanner) markup(b []byte, keepText bool) token {
	if len(b) < 2 {
		return incomplete
	}
	const cdata = "<![CDATA["
	switch b[1] {
	case '/':
		end := bytes.IndexByte(b, '>')
		if end < 0 {
			return incomplete
		}
		s.next += end + 1
		if s.depth--; s.depth < 0 {
			return s.malformed()
		}
		return otherToken
	case '?':
		return s.passThrough(b, "?>")
	case '!':
		switch {
		case bytes.HasPrefix(b, []byte("<!--")):
			return s.passThrough(b, "-->")
		case bytes.HasPrefix(b, []byte(cdata)):
			if text, _, found := bytes.Cut(b[len(cdata):], []byte("]]>")); found && keepText {
				s.text = append(s.text, text...)
			}
			return s.passThrough(b, "]]>")
		case len(b) < len(cdata):
			return incomplete
		}
		return s.malformed() // a workbook may not declare a document type, nor entities with it
	}
	return s.startTag(b)
}

func (s *Scanner) passThrough(b []byte, closing string) token {
	end := bytes.Index(b, []byte(closing))
	if end < 0 {
		return incomplete
	}
	s.next += end + len(closing)
	return otherToken
}

func (s *Scanner) malformed() token {
	s.err = errMalformed
	return endOfInput
}

func (s *Scanner) startTag(b []byte) token {
	name, i := localName(b, 1)
	s.attributes = s.attributes[:0]
	for ; i < len(b); i++ {
		switch c := b[i]; {
		case c == '>':
			s.name, s.selfClosed = name, b[i-1] == '/'
			s.next += i + 1
			s.depth++
			return startTag
		case c > ' ' && c != '/':
			var a attribute
			isNamespace := c == 'x' && bytes.HasPrefix(b[i:], []byte("xmlns:"))
			a.name, i = localName(b, i)
			for i < len(b) && (b[i] <= ' ' || b[i] == '=') {
				i++
			}
			if i == len(b) {
				return incomplete
			}
			quote, start := b[i], i+1
			if quote != '"' && quote != '\'' {
				return s.malformed()
			}
			for i++; i < len(b) && b[i] != quote; {
				i++
			}
			if a.value = b[start:i]; !isNamespace {
				s.attributes = append(s.attributes, a)
			}
		}
	}
	return incomplete
}

// localName returns the name that begins at start, less its prefix, and where it ends.
func localName(b []byte, start int) (name []byte, end int) {
	for end = start; end < len(b); end++ {
		switch c := b[end]; {
		case c > '>':
		case c == ':':
			start = end + 1
		case c <= ' ' || c == '=' || c == '>' || c == '/':
			return b[start:end], end
		}
	}
	return b[start:end], end
}

// appendUnescaped resolves references to characters, and makes every line end a line feed.
func appendUnescaped(to, text []byte) []byte {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '&':
			r, size := reference(text[i:])
			to = utf8.AppendRune(to, r)
			i += size - 1
		case '\r':
			if i+1 == len(text) || text[i+1] != '\n' {
				to = append(to, '\n')
			}
		default:
			to = append(to, c)
		}
	}
	return to
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// reference reads the reference with which text begins. An ampersand that begins none is itself.
func reference(text []byte) (r rune, size int) {
	name, _, found := bytes.Cut(text[1:min(len(text), 16)], []byte(";"))
	if !found {
		return '&', 1
	}
	if r, known := entities[string(name)]; known {
		return r, len(name) + 2
	}
	digits, numeric := bytes.CutPrefix(name, []byte("#"))
	base := 10
	if hex, isHex := bytes.CutPrefix(digits, []byte("x")); isHex {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseInt(string(digits), base, 32); numeric && err == nil {
		return rune(code), len(name) + 2
	}
	return '&', 1
}

var declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*encoding=["']([^"']+)`)

// inUTF8 converts the rare part that is in another encoding.
func inUTF8(source io.Reader) io.Reader {
	buffered := bufio.NewReader(source)
	head, err := buffered.Peek(128)
	if err != nil {
		// Peek has used up the error, which may be that of a wrong checksum.
		source = io.MultiReader(bytes.NewReader(head), failing{err})
	} else {
		source = buffered
	}
	if bytes.HasPrefix(head, []byte("\xFF\xFE")) || bytes.HasPrefix(head, []byte("\xFE\xFF")) {
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(source)
	}
	// A declaration that can be read in single bytes is wrong if it says UTF-16.
	if match := declaredEncoding.FindSubmatch(head); match != nil && !bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		if declared, err := htmlindex.Get(string(match[1])); err == nil {
			return declared.NewDecoder().Reader(source)
		}
	}
	return source
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }
