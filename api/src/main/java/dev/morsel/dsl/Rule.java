package dev.morsel.dsl;

import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.notation.RuleAccess;
import dev.morsel.grammar.resolve.Spelling;
import java.util.List;

/**
 * A grammar, or a part of one, for a {@code RuleParser} to run. Rules are immutable, and threads may share them. {@link
 * Rules} makes the simple ones, and these methods join them. Each example gives the notation that it stands for.
 *
 * <pre>{@code
 * Capture hour = capture("hour");
 * Rule clock = DIGIT.times(2).into(hour).plus(':').plus(DIGIT.times(2));
 * }</pre>
 *
 * <p>Kotlin sees {@code plus}, {@code times} and {@code not} as {@code +}, {@code *} and {@code !}.
 */
public abstract sealed class Rule permits CharSet, Phrase, NamedRule {
    static {
        RuleAccess.provide(rule -> ((Rule) rule).syntax());
    }

    Rule() {}

    /** Matches this, then {@code next}: {@code ALPHA.plus(DIGIT)} is {@code alpha digit}. */
    public final Rule plus(Rule next) {
        return Rules.sequence(this, next);
    }

    /** Matches this, then a character: {@code DIGIT.plus(':')} is {@code digit ':'}. */
    public final Rule plus(char next) {
        return plus(Rules.literal(next));
    }

    /** Matches this, then some text: {@code DIGIT.plus("ms")} is {@code digit 'ms'}. */
    public final Rule plus(String next) {
        return plus(Rules.literal(next));
    }

    /** Matches this, or else {@code other}: {@code ALPHA.or(DIGIT)} is {@code alpha | digit}. */
    public final Rule or(Rule other) {
        return Rules.firstOf(this, other);
    }

    /** Matches this exactly {@code count} times: {@code DIGIT.times(2)} is {@code digit{2}}. */
    public final Rule times(int count) {
        return Phrase.postfix(this, "{" + Arguments.count(count) + "}");
    }

    /** Matches this as often as an earlier capture says: {@code HEX.times(capture("n"))} is {@code hex{n}}. */
    public final Rule times(Capture count) {
        return times(count.name());
    }

    /** Matches this as often as an integer expression says: {@code HEX.times("n * 2")} is {@code hex{n * 2}}. */
    public final Rule times(String count) {
        return Phrase.postfix(this, "{" + Arguments.integer(count) + "}");
    }

    /** Matches this from {@code min} to {@code max} times: {@code DIGIT.times(1, 3)} is {@code digit{1,3}}. */
    public final Rule times(int min, int max) {
        if (min > max) {
            throw new IllegalArgumentException("at least " + min + " but at most " + max + " times");
        }
        return Phrase.postfix(this, "{" + Arguments.count(min) + "," + (max == Integer.MAX_VALUE ? "" : max) + "}");
    }

    /** Matches this {@code min} times or more: {@code DIGIT.atLeast(3)} is {@code digit{3,}}. */
    public final Rule atLeast(int min) {
        return times(min, Integer.MAX_VALUE);
    }

    /** Matches a list of one or more: {@code DIGIT.separatedBy(SPACE)} is {@code digit % space}. */
    public final Rule separatedBy(Rule separator) {
        return new Phrase(Binding.LIST, Binding.LIST.of(this), Part.text(" % "), Binding.PREFIX.of(separator));
    }

    /** Matches a list of one or more: {@code DIGIT.separatedBy(',')} is {@code digit % ','}. */
    public final Rule separatedBy(char separator) {
        return separatedBy(Rules.literal(separator));
    }

    /** Goes on, consuming nothing, only if this does not match: {@code DIGIT.not()} is {@code !digit}. */
    public final Rule not() {
        return Phrase.prefix("!", this);
    }

    /** Takes what this matches into a capture: {@code DIGIT.into(capture("n"))} is {@code n:digit}. */
    public final Rule into(Capture capture) {
        return new Phrase(Binding.LABEL, Part.text(capture.name() + ":"), Binding.POSTFIX.of(this));
    }

    /** Returns the captures, in the order in which they first appear. Variables are not among them. */
    public final List<Capture> captures() {
        return syntax().labels().stream().map(Capture::new).toList();
    }

    /**
     * Returns the capture of this name.
     *
     * @throws IllegalArgumentException if the rule has none
     */
    public final Capture capture(String name) {
        List<String> names = syntax().labels();
        if (!names.contains(name)) {
            String hint = Spelling.nearest(name, names)
                    .map(nearest -> "did you mean " + nearest + "?")
                    .orElse("it has " + names);
            throw new IllegalArgumentException(
                    "the rule has no capture called " + Printable.escape(name) + "; " + hint);
        }
        return new Capture(name);
    }

    /** Returns the rule in the notation, which {@link Rules#parse} reads. */
    @Override
    public String toString() {
        return new RuleWriter(this).text();
    }

    Syntax syntax() {
        return new RuleWriter(this).syntax();
    }
}
