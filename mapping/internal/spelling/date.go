package spelling

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Order is the order of day and month in a date. Orders add up with |, and only DayFirst or
// MonthFirst alone settles a date such as 02/03/2027.
type Order uint8

// The orders.
const (
	DayFirst Order = 1 << iota
	MonthFirst
)

// Stamp is a date as it was written.
type Stamp struct {
	Time     time.Time // labelled UTC unless it has a zone
	HasClock bool
	HasZone  bool
}

var (
	clockAtEnd = regexp.MustCompile(`^(.+?)(?:t|,? (?:at |um |à |- )?)` +
		`(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?([ap]\.? ?m\.?|uhr|h)?| ?([ap]\.? ?m\.?|uhr))` +
		` ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)?$`)
	datePart = regexp.MustCompile(`\d+|\pL+|[^\pL\d ,./'-]`)

	// dateFillers are weekdays, ordinal endings and the small words between day, month and year.
	dateFillers = Set(`mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday
		saturday sunday mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag
		lun mer jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche mié jue vie sáb dom
		lunes martes miércoles jueves viernes sábado domingo st nd rd th er of de del den 年 月 日 년 월 일`)

	monthNames = func() map[string]int {
		names := map[string]int{}
		for i, list := range []string{
			"jan january januar jänner janv janvier ene enero", "feb february februar fév févr février febrero",
			"mar march mär mrz märz mars marzo", "apr april avr avril abr abril", "may mai mayo",
			"jun june juni juin junio", "jul july juli juil juillet julio", "aug august août ago agosto",
			"sep sept september septembre septiembre", "oct october okt oktober octobre octubre",
			"nov november novembre noviembre", "dec december dez dezember décembre dic diciembre",
		} {
			for name := range Set(list) {
				names[name] = i + 1
			}
		}
		return names
	}()
)

// longestDate keeps the patterns away from texts that no date could fill.
const longestDate = 80

// Date reads a date, with or without a time of day. A known order is obeyed, so that a date which
// contradicts it is unreadable. With none, a date with dots has its day first.
func Date(text string, order Order) (Stamp, error) {
	if len(text) > longestDate {
		return Stamp{}, ErrUnreadable
	}
	text = strings.TrimPrefix(strings.ToLower(Clean(text)), "'")
	clock := clockAtEnd.FindStringSubmatch(text)
	if clock != nil {
		text = clock[1]
	}
	day, err := readDay(text, order)
	if err != nil || clock == nil {
		return Stamp{Time: day}, err
	}
	return withClock(day, clock[2:])
}

// OrderShown returns the order that a date proves, if it proves one.
func OrderShown(text string) Order {
	if text = Trim(text); len(text) < len("1/1/27") || !isDigit(text[0]) || isDigits(text[:3]) {
		return 0
	}
	_, dayFirst := Date(text, DayFirst)
	_, monthFirst := Date(text, MonthFirst)
	switch {
	case (dayFirst == nil) == (monthFirst == nil):
		return 0
	case dayFirst == nil:
		return DayFirst
	}
	return MonthFirst
}

// OrderNamed returns the order that a pattern such as dd/mm/yyyy or TT.MM.JJ spells out.
func OrderNamed(pattern string) Order {
	switch key := Key(pattern); {
	case strings.HasPrefix(key, "ddmm"), strings.HasPrefix(key, "ttmm"), strings.HasPrefix(key, "jjmma"), strings.HasPrefix(key, "dmy"):
		return DayFirst
	case strings.HasPrefix(key, "mmdd"), strings.HasPrefix(key, "mdy"):
		return MonthFirst
	}
	return 0
}

func readDay(text string, order Order) (time.Time, error) {
	var numbers []string
	month := 0
	parts := datePart.FindAllString(text, -1)
	for _, part := range parts {
		if isDigit(part[0]) {
			numbers = append(numbers, part)
		} else if key := Key(part); monthNames[key] != 0 && (month == 0 || parts[0] == "mar") {
			month = monthNames[key] // a mar before the month is mardi or martes
		} else if !dateFillers[key] {
			return time.Time{}, ErrUnreadable
		}
	}
	switch {
	case month != 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		return calendarDay(numbers[0], strconv.Itoa(month), numbers[1])
	case month != 0 && len(numbers) == 2:
		return calendarDay(numbers[1], strconv.Itoa(month), numbers[0])
	case len(text) == len("20270104") && isDigits(text) && slices.Contains([]string{"19", "20", "29", "99"}, text[:2]):
		return calendarDay(text[:4], text[4:6], text[6:])
	case month != 0 || len(numbers) != 3:
		return time.Time{}, ErrUnreadable
	case len(numbers[0]) == 4:
		return calendarDay(numbers[0], numbers[1], numbers[2])
	case order == 0 && strings.Count(text, ".") >= 2:
		order = DayFirst
	}
	return dayOrMonthFirst(numbers, order)
}

func dayOrMonthFirst(numbers []string, order Order) (time.Time, error) {
	dayFirst, dayErr := calendarDay(numbers[2], numbers[1], numbers[0])
	monthFirst, monthErr := calendarDay(numbers[2], numbers[0], numbers[1])
	switch {
	case order == DayFirst:
		return dayFirst, dayErr
	case order == MonthFirst, dayErr != nil:
		return monthFirst, monthErr
	case monthErr != nil, dayFirst.Equal(monthFirst):
		return dayFirst, nil
	}
	return time.Time{}, ErrAmbiguous
}

// calendarDay refuses a day that the calendar lacks. A year of two digits is in this century.
func calendarDay(year, month, day string) (time.Time, error) {
	if len(year) == 2 {
		year = "20" + year
	}
	date, err := time.Parse("2006 1 2", year+" "+month+" "+day)
	if err != nil {
		return time.Time{}, ErrUnreadable
	}
	return date, nil
}

// withClock adds to a day the groups of clockAtEnd that follow its date.
func withClock(day time.Time, groups []string) (Stamp, error) {
	hour, minute, second := wholeNumber(groups[0]), wholeNumber(groups[1]), wholeNumber(groups[2])
	millisecond := wholeNumber((groups[3] + "000")[:3])
	if half := groups[4] + groups[5]; strings.Contains(half, "m") {
		if hour > 12 {
			return Stamp{}, ErrUnreadable
		}
		if hour %= 12; half[0] == 'p' {
			hour += 12
		}
	}
	zone, ok := readZone(groups[6])
	if !ok || minute > 59 || second > 59 || hour > 24 || hour == 24 && minute+second+millisecond > 0 {
		return Stamp{}, ErrUnreadable
	}
	moment := time.Date(day.Year(), day.Month(), day.Day(), hour, minute, second, millisecond*1e6, zone)
	return Stamp{Time: moment, HasClock: true, HasZone: groups[6] != ""}, nil
}

func readZone(text string) (*time.Location, bool) {
	text = strings.ReplaceAll(strings.TrimLeft(text, "zutcgm"), ":", "")
	if text == "" {
		return time.UTC, true
	}
	hours, minutes := wholeNumber(text[1:3]), wholeNumber(text[3:])
	offset := (hours*60 + minutes) * 60
	if text[0] == '-' {
		offset = -offset
	}
	return time.FixedZone("", offset), hours <= 14 && minutes < 60
}

// wholeNumber reads digits that a pattern has matched. A group that did not match counts as zero.
func wholeNumber(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
