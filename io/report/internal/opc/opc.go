// Package opc reads and writes the zip package of an Office file as a graph of parts.
//
// A part that nobody edits is written back byte for byte. Names, content types and relationship
// files are worked out on writing, so a part is removed by unlinking it, and a part of another
// package is brought in by linking to it.
package opc

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strconv"

	"github.com/beevik/etree"
)

// RelationshipSpace is the namespace of r:id attributes, and the stem of the usual link types.
const RelationshipSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

// Package is an Office file.
type Package struct {
	Root      *Part // stands for the package itself: it has links and nothing else
	WasStrict bool
	loose     []*Part           // parts that nothing linked to when the package was read
	defaults  map[string]string // content types by file extension
}

// Part is one file of a package.
type Part struct {
	Name  string // without a leading slash; a new part's number is chosen on writing
	Type  string // the content type
	Data  []byte
	Links []*Link

	home *Package // where it was read
}

// Link is a relationship from one part to another, or to something outside.
type Link struct {
	ID string
	To *Part // nil if the target is no part of the package

	kind, target, mode string // Type, Target and TargetMode, as written
}

// Kind returns the last word of the link's type, such as "worksheet".
func (l *Link) Kind() string { return path.Base(l.kind) }

// Link adds a link of one of the usual kinds and returns its id.
func (p *Part) Link(kind string, to *Part) string {
	number := len(p.Links) + 1
	for p.ByID("rId"+strconv.Itoa(number)) != nil {
		number++
	}
	link := &Link{ID: "rId" + strconv.Itoa(number), To: to, kind: RelationshipSpace + "/" + kind}
	p.Links = append(p.Links, link)
	return link.ID
}

// Unlink removes the links to a part.
func (p *Part) Unlink(to *Part) {
	p.Links = slices.DeleteFunc(p.Links, func(l *Link) bool { return to != nil && l.To == to })
}

// ByID returns the link with this id, or nil.
func (p *Part) ByID(id string) *Link {
	for _, link := range p.Links {
		if link.ID == id {
			return link
		}
	}
	return nil
}

// All returns the parts that links of one kind lead to.
func (p *Part) All(kind string) []*Part {
	var parts []*Part
	for _, link := range p.Links {
		if link.To != nil && link.Kind() == kind {
			parts = append(parts, link.To)
		}
	}
	return parts
}

// First returns the first of All, or nil.
func (p *Part) First(kind string) *Part {
	if parts := p.All(kind); len(parts) > 0 {
		return parts[0]
	}
	return nil
}

// Reach returns the given parts and all that their links lead to, each once.
func Reach(from ...*Part) []*Part {
	var parts []*Part
	seen := map[*Part]bool{nil: true}
	add := func(part *Part) {
		if !seen[part] {
			seen[part] = true
			parts = append(parts, part)
		}
	}
	for _, part := range from {
		add(part)
	}
	for i := 0; i < len(parts); i++ { //nolint:intrange // parts grows meanwhile
		for _, link := range parts[i].Links {
			add(link.To)
		}
	}
	return parts
}

// IsXML reports whether the part holds XML.
func (p *Part) IsXML() bool { return path.Ext(p.Name) == ".xml" || path.Ext(p.Name) == ".rels" }

// Parse returns the part's root element. Changes to it count once it is stored.
func (p *Part) Parse() (*etree.Element, error) {
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(p.Data); err != nil {
		return nil, fmt.Errorf("%s: %w", p.Name, err)
	}
	if doc.Root() == nil {
		return nil, fmt.Errorf("%s is empty", p.Name)
	}
	return doc.Root(), nil
}

// Store makes an element the part's content.
func (p *Part) Store(root *etree.Element) { p.Data = Marshal(root) }

// Edit parses the part, lets change work on it and stores the result.
func (p *Part) Edit(change func(root *etree.Element)) error {
	root, err := p.Parse()
	if err != nil {
		return err
	}
	change(root)
	p.Store(root)
	return nil
}

// Marshal returns an element as an XML document.
func Marshal(root *etree.Element) []byte {
	out := bytes.NewBufferString(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n")
	root.WriteTo(out, &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true})
	return out.Bytes()
}
