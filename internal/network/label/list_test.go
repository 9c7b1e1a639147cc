package label

import (
	"strings"
	"testing"
	"time"
)

func TestSplitLists(t *testing.T) {
	const seats, codes, names = "1/2/3/10/12", "101/102/103/110", "Lee, Ann/Ray, Bob/Fox, Cy"
	for _, c := range []struct{ own, cell, want string }{
		{seats, "2、3，１０", "2/3/10"},
		{seats, "٢، ٣", "2/3"},
		{seats, "2 3 and 11", "2/3/11"},
		{seats, "c(2, 3)", "2/3"},
		{seats, "2.3", "2/3"},
		{seats, "2.1", "lost"}, // 1 or 10
		{seats, "2,0", "whole"},
		{seats, "N/A", "whole"},
		{seats, "1203", "whole"},
		{codes, "102103", "102/103"},
		{codes, "102.11", "102/110"},
		{codes, "999999", "whole"},
		{codes, "204305", "whole"},
		{codes, "1.01102103110101E+17", "lost"},
		{"1001/1002", "1,001", "1001"},
		{names, "Ray, Bob, Fox, Cy, Day, Di", "Ray, Bob/Fox, Cy/Day, Di"},
		{names, "Ray, Bob;Fox, Cy", "Ray, Bob/Fox, Cy"},
		{names, "['Ray, Bob', 'Fox, Cy']", "Ray, Bob/Fox, Cy"},
		{names, "Day, Di", "whole"},
		{"Cher/Lee, Ann/Ray, Bob, Jr.", "Ray, Bob, Jr., Cher, Lee, Ann", "Ray, Bob, Jr./Cher/Lee, Ann"},
		{"Ann/Bob", "Ann Lee", "whole"},
		{"林和平/陳宇軒", "林和平和陳宇軒", "林和平/陳宇軒"},
	} {
		lists, err := Missing{}.SplitLists(strings.Split(c.own, "/"), []string{c.cell})
		got := strings.Join(lists[c.cell], "/")
		if err != nil {
			got = "lost"
		} else if len(lists) == 0 {
			got = "whole"
		}
		if got != c.want {
			t.Errorf("%q among %s gives %s, want %s", c.cell, c.own, got, c.want)
		}
	}
}

func TestReadDate(t *testing.T) {
	for cell, want := range map[string]string{
		"2024年9月2日": "2024-09-02 00:00:00", "2024. 9. 2.": "2024-09-02 00:00:00", "2.9.2024 08:05": "2024-09-02 08:05:00",
		"2024/09/02 1:05:09 PM GMT+1": "2024-09-02 13:05:09", "2024/9/2 下午 1:05:09": "2024-09-02 13:05:09", "9/2/2024 12:05 am": "2024-09-02 00:05:00",
		"2/9/24": "", "113年9月2日": "", "2/30/2024": "", "2024-09-02 soon": "",
	} {
		date, ok := ReadDate(cell, false)
		if ok != (want != "") || ok && date.Format(time.DateTime) != want {
			t.Errorf("%q gives %v, %t; want %q", cell, date, ok, want)
		}
	}
}

func TestNumbersInOtherDigits(t *testing.T) {
	for cell, want := range map[string]string{"０２３": "023", "۱۲": "12", "१९": "19", "－９": "-9", "１．５": "1.5", "甲１": "甲１", "－": "－"} {
		if got := Tidy(cell); got != want {
			t.Errorf("%q gives %q, want %q", cell, got, want)
		}
	}
}
