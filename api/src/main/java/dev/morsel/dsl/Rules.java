package dev.morsel.dsl;

import dev.morsel.grammar.resolve.BuiltIns;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Makes rules; meant for a static import. Each example gives the notation that it stands for. As there, choice is
 * ordered, loops are greedy and never give back, and nothing is skipped implicitly.
 */
public final class Rules {
    /** One ASCII digit: {@code DIGIT} is {@code digit}. */
    public static final CharSet DIGIT = CharSet.DIGIT;

    /** One hex digit, in either case: {@code HEX} is {@code hex}. */
    public static final CharSet HEX = CharSet.HEX;

    /** One ASCII letter: {@code ALPHA} is {@code alpha}. */
    public static final CharSet ALPHA = CharSet.ALPHA;

    /** One ASCII letter or digit: {@code ALNUM} is {@code alnum}. */
    public static final CharSet ALNUM = CharSet.ALNUM;

    /** A blank or a tab: {@code SPACE} is {@code space}. */
    public static final CharSet SPACE = CharSet.SPACE;

    /** A blank, a tab, CR or LF: {@code WS} is {@code ws}. */
    public static final CharSet WS = CharSet.WS;

    /** One code point, or one byte of binary input: {@code ANY} is {@code .}. */
    public static final CharSet ANY = CharSet.ANY;

    /** CRLF, LF or CR: {@code EOL} is {@code eol}. */
    public static final Rule EOL = Phrase.primary("eol");

    /** The end of the input: {@code EOF} is {@code eof}. */
    public static final Rule EOF = Phrase.primary("eof");

    /** A JSON string, which a capture gets decoded: {@code QUOTED_JSON} is {@code quoted(json)}. */
    public static final Rule QUOTED_JSON = Phrase.primary("quoted(json)");

    /** A string in which a quote is doubled: {@code QUOTED_CSV} is {@code quoted(csv)}. */
    public static final Rule QUOTED_CSV = Phrase.primary("quoted(csv)");

    /** A string in which a backslash escapes a quote: {@code QUOTED_BACKSLASH} is {@code quoted(backslash)}. */
    public static final Rule QUOTED_BACKSLASH = Phrase.primary("quoted(backslash)");

    /** A number of seven bits a byte, low group first, as in protobuf: {@code VARINT} is {@code varint}. */
    public static final Rule VARINT = Phrase.primary("varint");

    /** A number of seven bits a byte, high group first, as in MIDI: {@code VLQ} is {@code vlq}. */
    public static final Rule VLQ = Phrase.primary("vlq");

    private Rules() {}

    /**
     * Reads the notation, where each {@code name:e} is a capture: {@code parse("n:digit+")} is {@code n:digit+}.
     *
     * @throws IllegalArgumentException if it is not the notation; a {@code RuleParser} makes the other checks
     */
    public static Rule parse(String notation) {
        return ParsedRules.parse(notation);
    }

    /** Returns the capture of this name: {@code capture("n").invoke(DIGIT)} is {@code n:digit}. */
    public static Capture capture(String name) {
        return new Capture(Arguments.name(name));
    }

    /**
     * Returns a number for lengths and conditions, which a match does not keep and a loop may set again: {@code
     * variable("n").invoke(VARINT)} is {@code #n:varint}.
     */
    public static Capture variable(String name) {
        return new Capture("#" + Arguments.name(name));
    }

    /** Expects a character: {@code literal(':')} is {@code ':'}. */
    public static Rule literal(char character) {
        return literal(String.valueOf(character));
    }

    /** Expects text, in UTF-8: {@code literal("GET")} is {@code 'GET'}. */
    public static Rule literal(String text) {
        return Phrase.primary(Arguments.quoted(text));
    }

    /** Expects text whose ASCII letters are in either case: {@code literalIgnoreCase("get")} is {@code 'get'i}. */
    public static Rule literalIgnoreCase(String text) {
        return Phrase.primary(Arguments.quoted(text) + "i");
    }

    /** Expects these bytes, each from 0 to 255: {@code raw(0xCA, 0xFE)} is {@code 0xCAFE}. */
    public static Rule raw(int... bytes) {
        StringBuilder notation = new StringBuilder("0x");
        for (int value : bytes) {
            if (value < 0 || value > 0xFF) {
                throw new IllegalArgumentException("a byte is from 0 to 255, not " + value);
            }
            notation.append(HexFormat.of().withUpperCase().toHexDigits((byte) value));
        }
        return bytes.length == 0 ? literal("") : Phrase.primary(notation.toString());
    }

    /** Expects one of these characters: {@code anyOf("ab")} is {@code [ab]}. Any {@link CharSet} is such a rule. */
    public static CharSet anyOf(String members) {
        return CharSet.of(members);
    }

    /** Expects anything but one character: {@code anyBut(',')} is {@code [^,]}. */
    public static CharSet anyBut(char character) {
        return CharSet.of(character).complement();
    }

    /** Expects anything but a member of a set: {@code anyBut(DIGIT)} is {@code [^0-9]}. */
    public static CharSet anyBut(CharSet set) {
        return set.complement();
    }

    /** Matches a character once or more: {@code runOf('=')} is {@code [=]+}. */
    public static Rule runOf(char character) {
        return runOf(CharSet.of(character));
    }

    /** Matches one or more members of a set: {@code runOf(DIGIT)} is {@code digit+}. */
    public static Rule runOf(CharSet set) {
        return oneOrMore(set);
    }

    /** Matches one or more of anything but a character: {@code runOfAnyBut(',')} is {@code [^,]+}. */
    public static Rule runOfAnyBut(char character) {
        return runOf(anyBut(character));
    }

    /** Matches one or more of anything but a set's members: {@code runOfAnyBut(anyOf(",;"))} is {@code [^,;]+}. */
    public static Rule runOfAnyBut(CharSet set) {
        return runOf(anyBut(set));
    }

    /** Matches the rest of the input, perhaps nothing: {@code rest()} is {@code .*}. */
    public static Rule rest() {
        return zeroOrMore(ANY);
    }

    /** Matches all, perhaps nothing, before {@code stop}, which must come: {@code until(EOL)} is {@code until(eol)}. */
    public static Rule until(Rule stop) {
        return Phrase.call("until(", stop);
    }

    /** Matches each rule in turn: {@code sequence(ALPHA, DIGIT, EOL)} is {@code alpha digit eol}. */
    public static Rule sequence(Rule... rules) {
        return rules.length == 0 ? literal("") : Phrase.joined(Binding.SEQUENCE, " ", List.of(rules));
    }

    /** Matches the first of the rules that can: {@code firstOf(ALPHA, DIGIT, EOF)} is {@code alpha | digit | eof}. */
    public static Rule firstOf(Rule... rules) {
        return rules.length == 0 ? literal("").not() : Phrase.joined(Binding.CHOICE, " | ", List.of(rules));
    }

    /** Matches a rule, or else nothing: {@code optional(literal('-'))} is {@code '-'?}. */
    public static Rule optional(Rule rule) {
        return Phrase.postfix(rule, "?");
    }

    /** Matches a rule as often as it can, perhaps never: {@code zeroOrMore(SPACE)} is {@code space*}. */
    public static Rule zeroOrMore(Rule rule) {
        return Phrase.postfix(rule, "*");
    }

    /** Matches a rule as often as it can, and at least once: {@code oneOrMore(EOL)} is {@code eol+}. */
    public static Rule oneOrMore(Rule rule) {
        return Phrase.postfix(rule, "+");
    }

    /** Goes on, consuming nothing, only if a rule matches: {@code followedBy(DIGIT)} is {@code &digit}. */
    public static Rule followedBy(Rule rule) {
        return Phrase.prefix("&", rule);
    }

    /** Goes on, consuming nothing, only if a rule does not match: {@code notFollowedBy(DIGIT)} is {@code !digit}. */
    public static Rule notFollowedBy(Rule rule) {
        return rule.not();
    }

    /** Goes on only if an integer expression is not zero: {@code condition("n >= 2")} is {@code if(n >= 2)}. */
    public static Rule condition(String test) {
        return Phrase.primary("if(" + Arguments.integer(test) + ")");
    }

    /** Goes on, consuming nothing, only if so many bytes are left: {@code requireBytes(4)} is {@code &bytes(4)}. */
    public static Rule requireBytes(int length) {
        return followedBy(bytes(length));
    }

    /** Matches so many bytes, which in text must be whole characters: {@code bytes(4)} is {@code bytes(4)}. */
    public static Rule bytes(int length) {
        return bytes(String.valueOf(Arguments.count(length)));
    }

    /** Matches as many bytes as an earlier capture says: {@code bytes(variable("n"))} is {@code bytes(#n)}. */
    public static Rule bytes(Capture length) {
        return bytes(length.name());
    }

    /** Matches as many bytes as an integer expression says: {@code bytes("n - 2")} is {@code bytes(n - 2)}. */
    public static Rule bytes(String length) {
        return Phrase.primary("bytes(" + Arguments.integer(length) + ")");
    }

    /** Matches a rule that must fill exactly so many bytes: {@code within(2, rest())} is {@code within(2, .*)}. */
    public static Rule within(int length, Rule rule) {
        return within(String.valueOf(Arguments.count(length)), rule);
    }

    /** The same, for a captured length: {@code within(capture("n"), rest())} is {@code within(n, .*)}. */
    public static Rule within(Capture length, Rule rule) {
        return within(length.name(), rule);
    }

    /** The same, for an integer expression: {@code within("n * 4", rest())} is {@code within(n * 4, .*)}. */
    public static Rule within(String length, Rule rule) {
        return Phrase.call("within(" + Arguments.integer(length) + ", ", rule);
    }

    /** Reads 8, 16, 24, 32, 48 or 64 bits in the current byte order: {@code unsigned(16)} is {@code u16}. */
    public static Rule unsigned(int bits) {
        return number("u", bits, "");
    }

    /** The same, in a fixed order: {@code unsigned(16, ByteOrder.LITTLE_ENDIAN)} is {@code u16le}. */
    public static Rule unsigned(int bits, ByteOrder order) {
        return number("u", bits, Arguments.suffix(order));
    }

    /** Reads 8, 16, 24, 32, 48 or 64 bits as two's complement: {@code signed(32)} is {@code i32}. */
    public static Rule signed(int bits) {
        return number("i", bits, "");
    }

    /** The same, in a fixed order: {@code signed(32, ByteOrder.BIG_ENDIAN)} is {@code i32be}. */
    public static Rule signed(int bits, ByteOrder order) {
        return number("i", bits, Arguments.suffix(order));
    }

    /** Reads 32 or 64 bits as an IEEE 754 number: {@code floating(64)} is {@code f64}. */
    public static Rule floating(int bits) {
        return number("f", bits, "");
    }

    /** The same, in a fixed order: {@code floating(32, ByteOrder.LITTLE_ENDIAN)} is {@code f32le}. */
    public static Rule floating(int bits, ByteOrder order) {
        return number("f", bits, Arguments.suffix(order));
    }

    /** Reads from 1 to 64 bits, high bit first: {@code bits(3)} is {@code bits(3)}. */
    public static Rule bits(int count) {
        if (count < 1 || count > Long.SIZE) {
            throw new IllegalArgumentException("bits takes a number from 1 to 64, not " + count);
        }
        return Phrase.primary("bits(" + count + ")");
    }

    /** Sets the order of the numbers that follow: {@code byteOrder(ByteOrder.LITTLE_ENDIAN)} is {@code little}. */
    public static Rule byteOrder(ByteOrder order) {
        return Phrase.primary(order.equals(ByteOrder.LITTLE_ENDIAN) ? "little" : "big");
    }

    /** Gives a rule a name for errors to show: {@code named("word", runOf(ALPHA))} is {@code word word = alpha+}. */
    public static Rule named(String name, Rule rule) {
        return recursive(name, self -> rule);
    }

    /**
     * Returns a named rule that {@code definition} is given and may use: {@code recursive("nest", nest ->
     * literal('(').plus(optional(nest)).plus(')'))} is {@code nest nest = '(' nest? ')'}.
     */
    public static Rule recursive(String name, UnaryOperator<Rule> definition) {
        NamedRule rule = new NamedRule(Arguments.name(name));
        return rule.define(definition.apply(rule));
    }

    private static Rule number(String kind, int bits, String suffix) {
        if (!BuiltIns.names().contains(kind + bits)) {
            String widths = kind.equals("f") ? "32 or 64" : "8, 16, 24, 32, 48 or 64";
            throw new IllegalArgumentException("such a number has " + widths + " bits, not " + bits);
        }
        return Phrase.primary(kind + bits + suffix);
    }
}
