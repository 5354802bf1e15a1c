package org.genresub.data.internal.source;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genresub.core.internal.text.Numbers;

/** Reads dates and times of day as people and programs write them. */
public final class DateText {
    private static final Pattern CLOCK = Pattern.compile(
            "(?:^|t|,? )(\\d\\d?):(\\d\\d)(?::(\\d\\d)([.,]\\d+)?)? ?([ap]m)? ?(?:z|utc|gmt|([+-]\\d\\d(?::?\\d\\d)?))?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? ");
    private static final Pattern QUARTER = Pattern.compile("(\\d{4})[- ]?q([1-4])|q([1-4])[- /](\\d{4})");
    private static final Pattern PARTS = Pattern.compile(
            "(\\d{1,4}(?!\\d)|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ]{0,2}(\\d{1,4}(?!\\d)|[a-z]{3,9})(?:st|nd|rd|th)?(?:[-/., ]{0,2}(\\d{1,4}))?");

    /** As in POSIX, a year of two digits is from 1969 to 2068. */
    private static final int FIRST_SHORT_YEAR = 69;

    private static final double SECONDS_A_DAY = 86_400;

    private DateText() {}

    /**
     * The days since the start of 1970, in UTC where no zone is given, or NaN if the text is no date. A month or a quarter
     * stands for its first day, and a time of day alone is on day 0.
     *
     * @param dayFirst how to read 01/02/2024. With points between its parts, the day is always first.
     */
    public static double days(String cell, boolean dayFirst) {
        String text = WEEKDAY.matcher(LabelText.fold(cell)).replaceFirst("");
        Matcher clock = CLOCK.matcher(text);
        try {
            if (!clock.find()) {
                return day(text, dayFirst);
            }
            return (clock.start() == 0 ? 0 : day(text.substring(0, clock.start()), dayFirst))
                    + seconds(clock) / SECONDS_A_DAY;
        } catch (DateTimeException | NumberFormatException noDate) {
            return Double.NaN;
        }
    }

    private static double seconds(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null) {
            hour = hour % 12 + (clock.group(5).equals("pm") ? 12 : 0);
        }
        int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
        return LocalTime.of(hour, Integer.parseInt(clock.group(2)), second).toSecondOfDay()
                + (clock.group(4) == null
                        ? 0
                        : Double.parseDouble(clock.group(4).replace(',', '.')))
                - (clock.group(6) == null ? 0 : ZoneOffset.of(clock.group(6)).getTotalSeconds());
    }

    private static double day(String text, boolean dayFirst) {
        Matcher quarter = QUARTER.matcher(text);
        if (quarter.matches()) {
            boolean yearFirst = quarter.group(1) != null;
            return day(
                    quarter.group(yearFirst ? 1 : 4),
                    String.valueOf(3 * Integer.parseInt(quarter.group(yearFirst ? 2 : 3)) - 2),
                    "1");
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches() || Numbers.isNumber(text)) {
            return Double.NaN;
        }
        String first = parts.group(1);
        String second = parts.group(2);
        String third = parts.group(3);
        if (isFullYear(first)) {
            return day(first, second, third == null ? "1" : third);
        } else if (third == null) {
            // In Jan-24, 24 could be a day or a year.
            return isFullYear(second) ? day(second, first, "1") : Double.NaN;
        }
        boolean startsWithDay = isWord(second) || (!isWord(first) && (dayFirst || text.contains(".")));
        return startsWithDay ? day(third, second, first) : day(third, first, second);
    }

    private static double day(String year, String month, String day) {
        int number = Integer.parseInt(year);
        if (year.length() == 2) {
            number += number < FIRST_SHORT_YEAR ? 2000 : 1900;
        } else if (year.length() != 4) {
            return Double.NaN;
        }
        return (double)
                LocalDate.of(number, month(month), Integer.parseInt(day)).toEpochDay();
    }

    private static Month month(String text) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return month;
            }
        }
        return Month.of(Integer.parseInt(text));
    }

    private static boolean isWord(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static boolean isFullYear(String part) {
        return part.length() == 4 && !isWord(part);
    }
}
