package gantt

import (
	"slices"

	"planbook/io/report/internal/board"
	"planbook/io/report/internal/look"
)

// segment is one point of the chart: a stretch of a row, in points from the plot's left edge.
// A row's segments are stacked end to end, so its gaps are segments too.
type segment struct {
	left, right float64
	skin        skin
	lettering   board.Lettering
	color       string // of the lettering
	ruler       bool   // the lettering starts at the left edge, and its first line is bold
}

// skin is how a segment is drawn. The zero skin is invisible.
type skin struct {
	Fill, Line string
	Weight     int // of the line, in EMU
}

const point = 12700 // EMU

var offShiftSkin = skin{Fill: look.OffShift}

func skinOf(paint board.Paint) skin {
	if paint.Late {
		return skin{paint.Fill, look.Late, 3 * point / 2}
	}
	return skin{paint.Fill, look.Outline, point / 2}
}

// row is one category of the chart.
type row struct {
	name     string
	segments []segment
	// Of its bars that have a name: how many hold it, and how many show it at all.
	bars, roomy, named int
}

// background returns what shows where a row has no bar: the pauses, and on a folded axis, which
// has no gridlines, a track whose shade changes at each tick.
func (l *layout) background() []segment {
	var strips []segment
	for _, p := range l.axis.strips() {
		strips = append(strips, segment{left: p.left, right: p.right, skin: offShiftSkin})
	}
	if !l.axis.folded {
		return overlay(strips, []segment{{right: l.axis.width}})
	}
	track := l.betweenTicks()
	for i := range track {
		track[i].skin.Fill = [2]string{look.Tint, look.Idle}[i%2]
	}
	return overlay(strips, track)
}

// overlay lays segments over a background that covers the row. Both are in order.
func overlay(front, back []segment) []segment {
	const sliver = 1e-6
	var all []segment
	x := 0.0
	fill := func(until float64) {
		for _, s := range back {
			if s.left, s.right = max(s.left, x), min(s.right, until); s.right-s.left > sliver {
				all = append(all, s)
			}
		}
	}
	for _, s := range front {
		fill(s.left)
		all, x = append(all, s), s.right
	}
	fill(back[len(back)-1].right)
	return all
}

// draw turns a row's bars in view into segments.
func (l *layout) draw(from board.Row, background []segment) row {
	r := row{name: from.Name}
	strips := l.axis.strips()
	var pieces []segment
	unnamed := map[int]string{}
	for _, bar := range from.Within(l.axis.view) {
		first, label := len(pieces), l.Label(bar)
		pieces = l.appendPieces(pieces, bar, strips)
		if label == "" || len(pieces) == first {
			continue
		}
		r.bars++
		if widest := first + l.letter(pieces[first:], label); pieces[widest].lettering.Lines == nil {
			unnamed[widest] = label
		}
	}
	r.roomy = r.bars - len(unnamed)
	r.named = r.roomy + l.overhang(pieces, unnamed)
	r.segments = overlay(pieces, background)
	return r
}

// appendPieces adds a bar, parted wherever it pauses.
func (l *layout) appendPieces(pieces []segment, bar board.Bar, strips []pause) []segment {
	paint := l.Paint(bar)
	rest := segment{left: l.axis.x(bar.Start), right: l.axis.x(bar.End), skin: skinOf(paint), color: paint.Text}
	for _, strip := range strips {
		if l.RunsOn(bar) || strip.End <= bar.Start || strip.Start >= bar.End {
			continue
		}
		if piece := rest; strip.left > rest.left {
			piece.right = strip.left
			pieces = append(pieces, piece)
		}
		rest.left = strip.right
	}
	if rest.right > rest.left {
		pieces = append(pieces, rest)
	}
	return pieces
}

// letter names the widest piece of a bar, which it returns, and the others that hold the whole name.
func (l *layout) letter(pieces []segment, label string) (widest int) {
	for i, piece := range pieces {
		if piece.right-piece.left > pieces[widest].right-pieces[widest].left {
			widest = i
		}
	}
	for i := range pieces {
		if lettering := board.Letter(label, pieces[i].right-pieces[i].left, l.barHeight()); i == widest || !lettering.Shortened {
			pieces[i].lettering = lettering
		}
	}
	return widest
}

// overhang lets the names of narrow bars reach over their neighbours, where they touch no other
// name. It returns how many it placed.
func (l *layout) overhang(pieces []segment, unnamed map[int]string) (placed int) {
	for i := range pieces {
		label, wanted := unnamed[i]
		if !wanted || pieces[i].color != look.Ink { // light type would be lost beside its bar
			continue
		}
		trial := pieces[i]
		trial.lettering = board.Letter(label, board.SmallestType, l.barHeight())
		if trial.lettering.Lines == nil {
			trial.lettering = board.Lettering{Lines: []string{label}, Size: board.SmallestType}
		}
		left, right := trial.reach()
		touches := func(other segment) bool {
			from, to := other.reach()
			if other.skin.Fill == look.Setup {
				from, to = other.left+1, other.right-1
			}
			return from < to && from < right && to > left
		}
		if left > -sideMargin && right < l.axis.width+sideMargin && !slices.ContainsFunc(pieces, touches) {
			pieces[i] = trial
			placed++
		}
	}
	return placed
}

// reach returns the stretch of the row that a segment's lettering covers.
func (s segment) reach() (left, right float64) {
	middle, half := (s.left+s.right)/2, s.lettering.Width()/2
	return middle - half, middle + half
}
