package inbox

import (
	"os"
	"strings"
	"testing"
)

func (b *bench) expectPlans(want files) {
	b.Helper()
	all := files{}
	for path, content := range b.contents() {
		if strings.HasPrefix(path, "archive/") {
			all[path] = content
		}
	}
	for name, content := range want {
		all["outbox/"+name] = content
	}
	b.expect(all)
}

func TestFilesOfOneStemEachKeepTheirOwnPlan(t *testing.T) {
	b := newBench(t, files{"a.csv": "C1", "a.xlsx": "X1"})
	b.run()
	b.expectPlans(files{"a.plan.xlsx": "plan of C1", "a (xlsx).plan.xlsx": "plan of X1"})
	b.plan("a.xlsx", "X2")
	b.plan("a.csv", "C2")
	b.expectPlans(files{"a.plan.xlsx": "plan of C2", "a (xlsx).plan.xlsx": "plan of X2"})
}

func TestPlansNeverDifferByCaseAlone(t *testing.T) {
	b := newBench(t, nil)
	b.plan("a.csv", "lower")
	b.plan("A.csv", "upper")
	if exists(b.path("OUTBOX")) { // to this disk, they are one file
		b.expectPlans(files{"a.plan.xlsx": "plan of upper"})
	} else {
		b.expectPlans(files{"a.plan.xlsx": "plan of lower", "A (csv).plan.xlsx": "plan of upper"})
	}
}

func TestAHeldOutputGetsANewNameBesideIt(t *testing.T) {
	b := newBench(t, nil)
	b.plan("a.csv", "1")
	release := b.hold("outbox/a.plan.xlsx")
	b.plan("a.csv", "2")
	b.expectPlans(files{"a.plan.xlsx": "plan of 1", "a (2).plan.xlsx": "plan of 2"})
	b.mentions(statusName, "a.plan.xlsx was open")
	release()
	b.plan("a.csv", "3")
	b.expectPlans(files{"a.plan.xlsx": "plan of 3", "a (2).plan.xlsx": "plan of 2"})
}

func TestChangesSavedToAPlanAreKept(t *testing.T) {
	b := newBench(t, nil)
	for _, notes := range []string{"Monday's notes", "Tuesday's notes"} {
		b.put("outbox/a.plan.xlsx", notes)
		b.plan("a.csv", "A")
	}
	b.expectPlans(files{"a.plan.xlsx": "plan of A", "a (earlier).plan.xlsx": "Monday's notes", "a (earlier 2).plan.xlsx": "Tuesday's notes"})
}

func TestAPlanDroppedInAgainKeepsItsNameAndItsOwner(t *testing.T) {
	b := newBench(t, nil)
	b.plan("a.csv", "A")
	b.put("outbox/a.plan.xlsx", "copied")
	b.plan("a.plan.xlsx", "copied")
	b.expectPlans(files{"a.plan.xlsx": "plan of copied"})

	b.must(os.Remove(b.path("outbox/a.plan.xlsx")))
	b.plan("a.plan.xlsx", "moved")
	b.plan("a.xlsx", "X")
	b.expectPlans(files{"a.plan.xlsx": "plan of moved", "a (xlsx).plan.xlsx": "plan of X"})
	b.plan("a.csv", "B")
	b.expectPlans(files{"a.plan.xlsx": "plan of B", "a (xlsx).plan.xlsx": "plan of X"})
}

func TestAFileAndItsPlanDroppedTogetherGiveTwoPlans(t *testing.T) {
	b := newBench(t, files{"a.csv": "A", "a.plan.xlsx": "P"})
	b.run()
	b.expectPlans(files{"a.plan.xlsx": "plan of A", "a (xlsx).plan.xlsx": "plan of P"})
}

func TestADamagedLedgerLosesNoPlan(t *testing.T) {
	b := newBench(t, nil)
	b.plan("a.csv", "C")
	b.put("inbox/.planbook/.ledger", "{")
	b.plan("a.xlsx", "X")
	b.expectPlans(files{"a.plan.xlsx": "plan of X", "a (earlier).plan.xlsx": "plan of C"})
}

func TestTheLongestNamesGetThrough(t *testing.T) {
	stem := strings.Repeat("n", 250)
	b := newBench(t, nil)
	for range 2 {
		b.plan(stem+"1.csv", "1")
		b.plan(stem+"2.csv", "2")
		b.plan(stem+"3.csv", "bad")
	}
	count := map[string]int{}
	for _, content := range b.contents() {
		count[content]++
	}
	for content, want := range map[string]int{"1": 2, "2": 2, "plan of 1": 1, "plan of 2": 1, "bad": 2, "why": 2, "marked": 2} {
		if count[content] != want {
			t.Errorf("%d files hold %q, want %d", count[content], content, want)
		}
	}
}
