package dev.morsel.grammar;

import java.util.List;
import java.util.function.Consumer;

/**
 * A parsing expression. {@link Text}, {@link Name} and {@link Label} are syntax, and never reach a {@link Program}: the
 * resolver turns them into {@link Literal}, {@link Call}, {@link Capture} and the like. It also sets each {@code binary}
 * flag, which is false in syntax.
 */
public sealed interface Expr {
    /** The {@code max} of a repetition with no upper bound. */
    int UNBOUNDED = Integer.MAX_VALUE;

    /** Returns where this was written. */
    Span at();

    /** Returns the expressions directly inside this one. */
    default List<Expr> children() {
        return this instanceof Wrapper wrapper ? List.of(wrapper.body()) : List.of();
    }

    /** Visits this and everything inside it, but not what it calls. */
    default void forEach(Consumer<Expr> visitor) {
        visitor.accept(this);
        children().forEach(child -> child.forEach(visitor));
    }

    /** An expression around one other. */
    sealed interface Wrapper extends Expr {
        Expr body();
    }

    /** A binary number, whose value a capture takes in place of its bytes. */
    sealed interface Numeric extends Expr {}

    /** A literal, as its bytes in a text grammar and in a binary one, a char for each; they differ in {@code \xHH}. */
    record Text(Span at, String textBytes, String binaryBytes, boolean ignoreCase) implements Expr {}

    /** A component, rule, subtype or built-in. */
    record Name(Span at, String name) implements Expr {}

    /** {@code name:e}, or {@code #name:e} with the {@code #} as part of the name. */
    record Label(Span at, String name, Expr body) implements Wrapper {}

    /** These bytes, a char for each. */
    record Literal(Span at, String bytes, boolean ignoreCase) implements Expr {
        /** Returns the bytes that may stand at {@code index}. */
        public Ranges membersAt(int index) {
            char written = bytes.charAt(index);
            boolean folds = ignoreCase && Ranges.ALPHA.contains(written);
            return folds ? Ranges.of(written).union(Ranges.of(written ^ 0x20)) : Ranges.of(written);
        }
    }

    /** One byte, or one code point in UTF-8. */
    record OneOf(Span at, Ranges members, boolean binary) implements Expr {}

    /** The end of the input, or of the enclosing {@link Within}. */
    record End(Span at) implements Expr {}

    /** Each in turn. With no items it matches nothing, and succeeds. */
    record Sequence(Span at, List<Expr> items) implements Expr {
        @Override
        public List<Expr> children() {
            return items;
        }
    }

    /** The first that matches. */
    record Choice(Span at, List<Expr> alternatives) implements Expr {
        @Override
        public List<Expr> children() {
            return alternatives;
        }
    }

    /** Greedy repetition. A pass beyond {@code min} of an unbounded loop that consumes nothing is undone and ends it. */
    record Repeat(Span at, Expr body, int min, int max) implements Wrapper {}

    /** Exactly {@code count} times. */
    record Counted(Span at, Expr body, IntExpr count) implements Wrapper {}

    /** {@code item % separator}. */
    record Separated(Span at, Expr item, Expr separator) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(item, separator);
        }

        /** Returns what this stands for: {@code item (separator item)*}. */
        public Sequence expansion() {
            Expr more = new Repeat(at, new Sequence(at, List.of(separator, item)), 0, UNBOUNDED);
            return new Sequence(at, List.of(item, more));
        }
    }

    /** {@code &e} or {@code !e}. What the body captures is undone with the position. */
    record Lookahead(Span at, Expr body, boolean positive) implements Wrapper {}

    /** Everything before the next match of the body, which is not consumed and captures nothing. */
    record Until(Span at, Expr body, boolean binary) implements Wrapper {}

    /** A double-quoted string of UTF-8. A capture directly around it takes its decoded content. */
    record Quoted(Span at, Quoting style) implements Expr {}

    /** A number of {@code width} bytes. */
    record Fixed(Span at, int width, Signedness kind, Order order) implements Numeric {}

    /** Seven bits a byte, at most 64 bits in at most ten bytes. */
    record Varint(Span at, boolean highFirst) implements Numeric {}

    /** From 1 to 64 bits, high bit first. */
    record Bits(Span at, int count) implements Numeric {}

    /** {@code little} or {@code big}. */
    record SetOrder(Span at, boolean little) implements Expr {}

    /** {@code bytes(n)}, which in text must be whole UTF-8. */
    record Take(Span at, IntExpr length, boolean binary) implements Expr {}

    /** The body, which must fill exactly the next {@code length} bytes. */
    record Within(Span at, IntExpr length, Expr body) implements Wrapper {}

    /** {@code if(test)}. */
    record Condition(Span at, IntExpr test) implements Expr {}

    /** The body, which errors call {@code description} when it fails where it starts. */
    record Described(Span at, String description, Expr body) implements Wrapper {}

    /** The default rule for a number in text. The body spells it out; a back end may scan and convert in one pass. */
    record Numeral(Span at, Expr body) implements Wrapper {}

    /** The default rule for a date or an instant. */
    record Moment(Span at, TimeFormat format) implements Expr {}

    /** The body, for which a capture directly around it stores {@code value}. */
    record Constant(Span at, long value, Expr body) implements Wrapper {}

    /** The unit of the program with this id. */
    record Call(Span at, int unit) implements Expr {}

    /**
     * Stores into a field. The body gives the value if it is a {@link Numeric}, {@link Quoted}, {@link Moment} or {@link
     * Constant}, or a {@link Call} for a nested type; otherwise the text that it matched is converted.
     */
    record Capture(Span at, Field field, Expr body) implements Wrapper {}

    /** The escapes of a {@link Quoted} string. */
    enum Quoting {
        JSON,
        CSV,
        BACKSLASH
    }

    /** How the bits of a {@link Fixed} number are read. */
    enum Signedness {
        UNSIGNED,
        SIGNED,
        FLOAT
    }

    /** The byte order of a {@link Fixed} number. */
    enum Order {
        CURRENT,
        LITTLE,
        BIG
    }
}
