package dev.morsel.benchmarks.accesslog;

import java.time.Month;
import java.time.Year;

/** The peers' date arithmetic. {@code DateTimeFormatter} would take longer than all the rest of a line. */
final class Dates {
    static final long INVALID = Long.MIN_VALUE;

    private static final String NAMES = "JanFebMarAprMayJunJulAugSepOctNovDec";
    private static final int DAYS_TO_1970 = 719_468;
    /** Indexed by {@link #slot}: a name's three letters, then its number in the low byte. */
    private static final int[] MONTHS = new int[32];

    static {
        for (int i = 0; i < NAMES.length(); i += 3) {
            int name = NAMES.charAt(i) | NAMES.charAt(i + 1) << 8 | NAMES.charAt(i + 2) << 16;
            MONTHS[slot(name)] = name << 8 | (i / 3 + 1);
        }
    }

    private Dates() {}

    /** Takes three letters, the first in the low byte. Returns 0 if they name no month. */
    static int month(int name) {
        int entry = MONTHS[slot(name)];
        return entry >>> 8 == name ? entry & 0xFF : 0;
    }

    static long epochDay(int year, int month, int day) {
        if (month == 0 || day < 1 || (day > 28 && day > Month.of(month).length(Year.isLeap(year)))) {
            return INVALID;
        }
        // Years that start in March put the leap day last.
        int marchYear = month > 2 ? year : year - 1;
        int dayOfYear = (153 * (month > 2 ? month - 3 : month + 9) + 2) / 5 + day - 1;
        return marchYear * 365L + marchYear / 4 - marchYear / 100 + marchYear / 400 + dayOfYear - DAYS_TO_1970;
    }

    /** The second and third letters' sum differs for each month. */
    private static int slot(int name) {
        return ((name >>> 8) + (name >>> 16)) & 31;
    }
}
