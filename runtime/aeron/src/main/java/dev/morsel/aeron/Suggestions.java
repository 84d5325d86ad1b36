package dev.morsel.aeron;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Guesses which word was meant, by the pairs of letters that two words share. */
final class Suggestions {
    private static final double LEAST_LIKENESS = 0.45;

    private Suggestions() {}

    /** Returns the end of a message that names the likeliest of {@code known}, or nothing if none is near. */
    static String among(String word, Collection<String> known) {
        return known.stream()
                .sorted()
                .max(Comparator.comparingDouble(candidate -> likeness(word, candidate)))
                .filter(best -> likeness(word, best) >= LEAST_LIKENESS)
                .map(best -> "; did you mean " + best + "?")
                .orElse("");
    }

    private static double likeness(String first, String second) {
        Set<String> pairs = pairs(first);
        Set<String> others = pairs(second);
        return 2.0 * pairs.stream().filter(others::contains).count() / (pairs.size() + others.size());
    }

    private static Set<String> pairs(String word) {
        String letters = "^" + word.toLowerCase(Locale.ROOT).replaceAll("[-_. ]", "") + "$";
        Set<String> pairs = new HashSet<>();
        for (int i = 2; i <= letters.length(); i++) {
            pairs.add(letters.substring(i - 2, i));
        }
        return pairs;
    }
}
