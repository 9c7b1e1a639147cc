package wording

import "testing"

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{Number(-123456), "-123,456"},
		{Number(999), "999"},
		{Count(1, "person"), "1 person"},
		{Count(1000, "person"), "1,000 people"},
		{Count(0, "link"), "0 links"},
		{Percent(999, 1000), "over 99%"},
		{Percent(1, 1000), "under 1%"},
		{Percent(7, 7), "100%"},
		{Examples([]string{"a", "b"}, 2), "a and b"},
		{Examples([]string{"a", "b", "c", "d", "e", "f"}, 9), "a, b, c, d, e and 4 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
