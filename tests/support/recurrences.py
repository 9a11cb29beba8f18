"""Writes a calendar of seeded repeating events, and prints their days as dateutil finds them.

Usage: recurrences.py FILE.ics COUNT
"""
import datetime
import random
import sys

from dateutil.rrule import rrulestr  # type: ignore[import]

RULES = ["YEARLY", "YEARLY;BYMONTH=11;BYDAY=4TH", "YEARLY;BYMONTH=5;BYDAY=-1MO",
         "YEARLY;BYMONTH=2;BYMONTHDAY=29", "MONTHLY", "MONTHLY;BYMONTHDAY=-1",
         "MONTHLY;BYMONTHDAY=31", "MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=1", "WEEKLY;BYDAY=SA,SU",
         "WEEKLY", "DAILY"]


def main(path: str, count: int) -> None:
    draw = random.Random(1)
    year = datetime.date.today().year
    first, last = datetime.datetime(year - 5, 1, 1), datetime.datetime(year + 2, 12, 31)
    lines = ["BEGIN:VCALENDAR"]
    for number in range(count):
        rule = f"FREQ={RULES[number % len(RULES)]};INTERVAL={draw.choice([1, 1, 3])}"
        near = first + datetime.timedelta(draw.randrange(-400, 2000))
        start = rrulestr(rule, dtstart=near).after(near, inc=True)
        until = start + datetime.timedelta(draw.randrange(900))
        rule += draw.choice(["", f";COUNT={draw.randrange(1, 30)}", f";UNTIL={until:%Y%m%d}"])
        days = rrulestr(rule, dtstart=start).between(first, last, inc=True)
        if start > last or not days:
            continue
        skipped = draw.choice(days)
        lines += ["BEGIN:VEVENT", f"SUMMARY:e{number}", f"DTSTART;VALUE=DATE:{start:%Y%m%d}",
                  f"RRULE:{rule}", f"EXDATE;VALUE=DATE:{skipped:%Y%m%d}", "END:VEVENT"]
        print(*(f"e{number}|{day:%Y-%m-%d}\n" for day in days if day != skipped), sep="", end="")
    with open(path, "w", newline="\r\n", encoding="utf-8") as file:
        file.write("\n".join(lines + ["END:VCALENDAR\n"]))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
