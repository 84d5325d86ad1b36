package dev.morsel.support;

/** The steps and the calendar that a date or an instant is read with. Each leaves its result in {@link #value}. */
public abstract class Moments extends Values {
    private static final String[] MONTHS =
            "january february march april may june july august september october november december".split(" ", -1);
    private static final String[] WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ", -1);
    private static final String[] HALF_DAYS = {"am", "pm"};
    private static final int SHORT_NAME = 3;

    /** Each month's number above its three letters, at the sum of the last two, which tells the months apart. */
    private static final int[] SHORT_MONTHS = shortMonths();

    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    private static final int DAYS_FROM_YEAR_ZERO_TO_1970 = 719_528;
    private static final int MAX_OFFSET_SECONDS = 18 * 3600;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** The last date that existed, since records that follow each other mostly share theirs. */
    private int lastDate = -1;

    private long lastEpochDay;

    Moments() {}

    /** Steps over {@code min} to {@code max} digits; {@code padded} allows blanks in place of leading ones. */
    protected final int digits(int start, int min, int max, boolean padded) {
        int p = start;
        while (padded && p < start + max - 1 && peek(p) == ' ') {
            p++;
        }
        int number = 0;
        for (int digit; p < start + max && (digit = Decimals.digitValue(peek(p))) < 10; p++) {
            number = number * 10 + digit;
        }
        value = number;
        return p - start >= min ? p : ~p;
    }

    /** Steps over exactly two digits. */
    protected final int twoDigits(int p) {
        if (end - p >= 2) {
            int tens = in[p] - '0';
            int units = in[p + 1] - '0';
            if ((tens | units | 9 - tens | 9 - units) >= 0) {
                value = tens * 10L + units;
                return p + 2;
            }
        }
        return digits(p, 2, 2, false);
    }

    /** Steps over exactly four digits. */
    protected final int fourDigits(int p) {
        long word = Scan.inputWord(in, p);
        if (end - p >= 4 && Decimals.leadingDigits(word) >= 4) {
            value = Decimals.valueOfFewDigits((int) word, 4);
            return p + 4;
        }
        return digits(p, 4, 4, false);
    }

    /** Steps over {@code min} to {@code max} digits of a second's fraction, giving nanoseconds. */
    protected final int fraction(int start, int min, int max) {
        int p = someDigits(start, max, 0);
        value = Decimals.timesPowerOfTen(value, 9 - (p - start));
        return p - start >= min ? p : ~p;
    }

    /** Steps over a month's English name, in any case, giving 1 to 12. */
    protected final int month(int p, boolean full) {
        if (!full && end - p >= SHORT_NAME) {
            value = monthOf(word(p), 0);
            return value != 0 ? p + SHORT_NAME : ~p;
        }
        return name(p, MONTHS, full);
    }

    /** Returns the word at {@code p}. */
    protected final long word(int p) {
        return Scan.inputWord(in, p);
    }

    /** Returns the word at {@code p}, all of which is input. */
    protected final long wholeWord(int p) {
        return Scan.wholeWord(in, p);
    }

    /**
     * Returns high bits where a word, already XORed with its pattern, is out of shape. Each byte of {@code slack} is
     * what takes a right byte up to at most 0x7F: 0x7F for a mark, 0x76 for a digit. {@code checked} masks the result.
     */
    protected static long misshapen(long difference, long slack, long checked) {
        return ((difference & ~Scan.HIGH) + slack | difference) & checked;
    }

    /** Returns the value of {@code count} digits from byte {@code index} of a word. */
    protected static int digitsOf(long word, int index, int count) {
        return count == 2 ? pairAt(word, index) : manyDigits(word >>> (index * Byte.SIZE), count);
    }

    /** One product holds each pair of a word, and the JIT shares it among them. */
    private static int pairAt(long word, int index) {
        return (int) (((word & Scan.ONES * 0x0F) * (10 << 8 | 1)) >>> ((index + 1) * Byte.SIZE)) & 0xFF;
    }

    private static int manyDigits(long digits, int count) {
        return count <= 4
                ? Decimals.valueOfFewDigits((int) digits, count)
                : (int) Decimals.valueOfDigits(digits, count);
    }

    /** Returns the month whose short name is at byte {@code index} of a word, or 0. */
    protected static int monthOf(long word, int index) {
        int letters = ((int) (word >>> (index * Byte.SIZE)) & 0xFFFFFF) | 0x202020;
        int entry = SHORT_MONTHS[monthHash(letters)];
        return (entry & 0xFFFFFF) == letters ? entry >>> 24 : 0;
    }

    /** Leaves an offset from UTC in seconds, and returns whether its sign, hours and minutes make one. */
    protected final boolean toOffset(int sign, int hours, int minutes) {
        int seconds = hours * 3600 + minutes * 60;
        value = sign == '-' ? -seconds : seconds;
        return (sign == '+' || sign == '-') && minutes < 60 && seconds <= MAX_OFFSET_SECONDS;
    }

    /** Steps over a weekday's English name, giving 1 for Monday to 7. */
    protected final int weekday(int p, boolean full) {
        return name(p, WEEKDAYS, full);
    }

    /** Steps over AM or PM, giving 1 or 2. */
    protected final int halfDay(int p) {
        return name(p, HALF_DAYS, true);
    }

    /** Steps over an offset from UTC, giving seconds. */
    protected final int offset(int start, boolean zulu, boolean colon, boolean minutesOptional) {
        int sign = peek(start);
        if (sign != '+' && sign != '-') {
            value = 0;
            return zulu && sign == 'Z' ? start + 1 : ~start;
        }
        int p = twoDigits(start + 1);
        int hours = (int) value;
        value = 0;
        if (p >= 0 && !(minutesOptional && Decimals.digitValue(peek(p)) > 9)) {
            p = !colon ? twoDigits(p) : peek(p) == ':' ? twoDigits(p + 1) : ~p;
        }
        return p < 0 || toOffset(sign, hours, (int) value) ? p : ~start;
    }

    /** Converts a date from year 0 on to its epoch day. */
    protected final boolean toDay(int year, int month, int day) {
        int date = year << 14 | month << 7 | day;
        if (date == lastDate) {
            value = lastEpochDay;
            return true;
        }
        if (month < 1 || month > 12 || day < 1) {
            return false;
        }
        int leapDay = isLeap(year) ? 1 : 0;
        int dayOfYear = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leapDay : 0) + day;
        value = firstDay(year) + dayOfYear - 1;
        boolean exists = dayOfYear <= DAYS_BEFORE_MONTH[month] + (month > 1 ? leapDay : 0);
        lastDate = exists ? date : -1;
        lastEpochDay = value;
        return exists;
    }

    /** Converts a day of a year to its epoch day. */
    protected final boolean toDay(int year, int dayOfYear) {
        value = firstDay(year) + dayOfYear - 1;
        return dayOfYear >= 1 && dayOfYear <= (isLeap(year) ? 366 : 365);
    }

    /** Returns whether the epoch day in {@link #value} falls on {@code weekday}, or that is 0. */
    protected final boolean fallsOn(int weekday) {
        return weekday == 0 || Math.floorMod(value + 3, 7) + 1 == weekday;
    }

    /** Returns the hour of the day for a 12-hour clock, or 24 if there is none. */
    protected static int hourOfDay(int clockHour, int halfDay) {
        return clockHour < 1 || clockHour > 12 ? 24 : clockHour % 12 + 12 * (halfDay - 1);
    }

    /** Converts a time on the epoch day in {@link #value} to epoch nanoseconds, which must fit. */
    protected final boolean toInstant(int hour, int minute, int second, int nano, int offset) {
        long seconds = value * 86_400 + (hour * 3600 + minute * 60 + second - offset);
        value = seconds * NANOS_PER_SECOND + nano;
        // 33 bits of seconds reach from 1970 to 2242.
        return hour < 24 && minute < 60 && second < 60 && (seconds >>> 33 == 0 || isInRange(seconds));
    }

    /** In the first and the last second, a result that has wrapped round has the wrong sign. */
    private boolean isInRange(long seconds) {
        return seconds >= Long.MIN_VALUE / NANOS_PER_SECOND - 1
                && seconds <= Long.MAX_VALUE / NANOS_PER_SECOND
                && (seconds ^ value) >= 0;
    }

    private int name(int p, String[] names, boolean full) {
        for (int index = 0; index < names.length; index++) {
            int length = full ? names[index].length() : SHORT_NAME;
            int same = 0;
            while (same < length && (peek(p + same) | 0x20) == names[index].charAt(same)) {
                same++;
            }
            if (same == length) {
                value = index + 1L;
                return p + length;
            }
        }
        return ~p;
    }

    private static boolean isLeap(int year) {
        return (year & 3) == 0 && (year % 100 != 0 || year % 400 == 0);
    }

    private static long firstDay(int year) {
        int leapYearsBefore = ((year + 3) >> 2) - (year + 99) / 100 + (year + 399) / 400;
        return 365L * year + leapYearsBefore - DAYS_FROM_YEAR_ZERO_TO_1970;
    }

    private static int monthHash(int letters) {
        return ((letters >>> 8) + (letters >>> 16)) & 31;
    }

    private static int[] shortMonths() {
        int[] table = new int[32];
        for (int index = 0; index < MONTHS.length; index++) {
            String name = MONTHS[index];
            int letters = name.charAt(0) | name.charAt(1) << 8 | name.charAt(2) << 16;
            table[monthHash(letters)] = (index + 1) << 24 | letters;
        }
        return table;
    }
}
