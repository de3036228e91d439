// Package suggest finds the word that a near miss was meant to be.
package suggest

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate closest to word, whatever the case, or "" if none is close.
func Nearest(word string, candidates []string) string {
	word = strings.ToLower(word)
	length := utf8.RuneCountInString(word)
	// Two edits cover a swapped pair of letters; in a very short word they would match anything.
	allowed := max(min(2, length/2), length/3)
	best := ""
	for _, candidate := range candidates {
		if length > 2*len(candidate) {
			continue
		}
		if distance := levenshtein.ComputeDistance(word, strings.ToLower(candidate)); distance <= allowed {
			best, allowed = candidate, distance-1
		}
	}
	return best
}
