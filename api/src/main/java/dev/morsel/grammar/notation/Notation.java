package dev.morsel.grammar.notation;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a grammar's text. */
public final class Notation {
    private static final int MAX_RULES = 2_000;
    private static final String CALLS = "until, quoted, bits, bytes, within and if";

    private final Cursor cursor;
    private final Terminals terminals;
    private final Arithmetic arithmetic;
    private final Map<Integer, String> descriptions;

    private Notation(String text, Map<Integer, String> descriptions) {
        this.descriptions = descriptions;
        cursor = new Cursor(text);
        terminals = new Terminals(cursor);
        arithmetic = new Arithmetic(cursor, terminals);
    }

    /**
     * Returns the syntax of {@code text}.
     *
     * @throws NotationException at the first mistake
     */
    public static Syntax parse(String text) {
        return parse(text, Map.of());
    }

    /** The same, where errors call the classes that start at some offsets by a description. */
    public static Syntax parse(String text, Map<Integer, String> descriptions) {
        return new Notation(text, descriptions).grammar();
    }

    private Syntax grammar() {
        Expr start = cursor.peekToken() == Cursor.END || atRule() ? null : choice();
        List<Syntax.Rule> rules = new ArrayList<>();
        while (atRule()) {
            int at = cursor.tokenStart();
            String name = cursor.word();
            var span = cursor.from(at);
            if (rules.stream().anyMatch(rule -> rule.name().equals(name))) {
                throw cursor.error(at, "the rule " + name + " is defined twice", "Join the two with |, or rename one.");
            }
            if (rules.size() == MAX_RULES) {
                throw cursor.error(at, "a grammar has at most " + MAX_RULES + " rules", "Write some of them in place.");
            }
            cursor.accept("=");
            rules.add(new Syntax.Rule(span, name, choice()));
        }
        if (cursor.peekToken() != Cursor.END) {
            throw stray();
        }
        return new Syntax(cursor.text, start, List.copyOf(rules));
    }

    private boolean atRule() {
        int before = cursor.position;
        boolean found = Cursor.startsName(cursor.peekToken()) && !cursor.word().isEmpty() && cursor.accept("=");
        cursor.position = before;
        return found;
    }

    private Expr choice() {
        int start = cursor.tokenStart();
        List<Expr> alternatives = new ArrayList<>();
        do {
            alternatives.add(sequence());
        } while (cursor.accept("|"));
        return alternatives.size() == 1
                ? alternatives.get(0)
                : new Expr.Choice(cursor.from(start), List.copyOf(alternatives));
    }

    private Expr sequence() {
        int start = cursor.tokenStart();
        List<Expr> items = new ArrayList<>();
        do {
            items.add(separated());
        } while (atItem());
        return items.size() == 1 ? items.get(0) : new Expr.Sequence(cursor.from(start), List.copyOf(items));
    }

    private boolean atItem() {
        int before = cursor.position;
        int next = cursor.peekToken();
        cursor.position = before;
        return next != Cursor.END && next != '|' && next != ')' && !atRule();
    }

    private Expr separated() {
        int start = cursor.tokenStart();
        Expr item = prefixed();
        int levels = 0;
        for (; cursor.accept("%"); levels++) {
            cursor.descend();
            Expr separator = prefixed();
            item = new Expr.Separated(cursor.from(start), item, separator);
        }
        cursor.ascend(levels);
        return item;
    }

    private Expr prefixed() {
        int start = cursor.tokenStart();
        cursor.descend();
        Expr result;
        if (cursor.peek() == '&' || cursor.peek() == '!') {
            boolean positive = cursor.take() == '&';
            Expr body = prefixed();
            result = new Expr.Lookahead(cursor.from(start), body, positive);
        } else {
            result = labelled(start);
        }
        cursor.ascend(1);
        return result;
    }

    private Expr labelled(int start) {
        boolean variable = cursor.acceptTouching("#");
        String name = Cursor.startsName(cursor.peek()) ? cursor.word() : "";
        if (name.isEmpty() || !cursor.accept(":")) {
            if (variable) {
                throw cursor.error(start, "a variable cannot be matched", "Set it with #n:e; use it as in bytes(#n).");
            }
            cursor.position = start;
            return postfixed();
        }
        String label = variable ? "#" + name : name;
        Expr body = postfixed();
        if (cursor.text.charAt(cursor.position - 1) == '?' && body instanceof Expr.Repeat optional) {
            Expr captured = new Expr.Label(new Span(cursor.text, start, cursor.position - 1), label, optional.body());
            return new Expr.Repeat(cursor.from(start), captured, 0, 1);
        }
        return new Expr.Label(cursor.from(start), label, body);
    }

    private Expr postfixed() {
        int start = cursor.tokenStart();
        Expr body = primary(start);
        String description = descriptions.get(start);
        if (description != null) {
            body = new Expr.Described(body.at(), description, body);
        }
        for (int levels = 0; ; levels++) {
            if (cursor.accept("?")) {
                body = new Expr.Repeat(cursor.from(start), body, 0, 1);
            } else if (cursor.accept("*")) {
                body = new Expr.Repeat(cursor.from(start), body, 0, Expr.UNBOUNDED);
            } else if (cursor.accept("+")) {
                body = new Expr.Repeat(cursor.from(start), body, 1, Expr.UNBOUNDED);
            } else if (cursor.accept("{")) {
                body = counted(start, body);
            } else {
                cursor.ascend(levels);
                return body;
            }
            cursor.descend();
        }
    }

    private Expr counted(int start, Expr body) {
        String remedy = "Write e{3}, e{2,4}, e{2,} or e{count}.";
        int open = cursor.position - 1;
        IntExpr count = arithmetic.expression();
        if (!cursor.accept(",")) {
            cursor.expect("}", remedy);
            return count instanceof IntExpr.Value
                    ? new Expr.Repeat(cursor.from(start), body, bound(count), bound(count))
                    : new Expr.Counted(cursor.from(start), body, count);
        }
        int min = bound(count);
        int max = cursor.peekToken() == '}' ? Expr.UNBOUNDED : bound(arithmetic.expression());
        cursor.expect("}", remedy);
        if (max < min) {
            throw cursor.error(open, "at least " + min + " but at most " + max + " times", "Swap the bounds.");
        }
        return new Expr.Repeat(cursor.from(start), body, min, max);
    }

    private static int bound(IntExpr count) {
        if (count instanceof IntExpr.Value value && value.value() >= 0 && value.value() < Expr.UNBOUNDED) {
            return (int) value.value();
        }
        throw new NotationException(
                count.at(), "a bound is a number below 2147483647", "Only an exact count, e{count}, may be computed.");
    }

    private Expr primary(int start) {
        int next = cursor.peek();
        if (next == '\'' || next == '"') {
            return terminals.literal();
        }
        if (next == '[') {
            return terminals.characterClass();
        }
        if (cursor.text.startsWith("0x", start)) {
            return terminals.rawBytes();
        }
        if (cursor.accept(".")) {
            return new Expr.OneOf(cursor.from(start), Ranges.ALL, false);
        }
        if (cursor.accept("(")) {
            Expr inner = choice();
            if (!cursor.accept(")")) {
                cursor.position = start + 1;
                throw cursor.error(start, "this bracket is never closed", "Add the ) that ends it.");
            }
            return inner;
        }
        if (!Cursor.startsName(next) || atRule()) {
            throw stray();
        }
        String name = cursor.word();
        return cursor.acceptTouching("(") ? call(start, name) : new Expr.Name(cursor.from(start), name);
    }

    private Expr call(int start, String name) {
        switch (name) {
            case "until" -> {
                Expr stop = closed(choice());
                return new Expr.Until(cursor.from(start), stop, false);
            }
            case "quoted" -> {
                Expr.Quoting style = closed(quoting());
                return new Expr.Quoted(cursor.from(start), style);
            }
            case "bits" -> {
                if (closed(arithmetic.expression()) instanceof IntExpr.Value n && n.value() >= 1 && n.value() <= 64) {
                    return new Expr.Bits(cursor.from(start), (int) n.value());
                }
                throw cursor.error(start, "bits takes a number from 1 to 64", "Split a wider field in two.");
            }
            case "bytes" -> {
                IntExpr length = closed(arithmetic.expression());
                return new Expr.Take(cursor.from(start), length, false);
            }
            case "within" -> {
                IntExpr length = arithmetic.expression();
                cursor.expect(",", "Write within(length, expression).");
                Expr body = closed(choice());
                return new Expr.Within(cursor.from(start), length, body);
            }
            case "if" -> {
                IntExpr test = closed(arithmetic.expression());
                return new Expr.Condition(cursor.from(start), test);
            }
            default ->
                throw cursor.error(
                        start,
                        name + " is not something to call",
                        "The calls are " + CALLS + ". For " + name + " and then a group, put a blank before the (.");
        }
    }

    private <T> T closed(T argument) {
        cursor.expect(")", "Close the call.");
        return argument;
    }

    private Expr.Quoting quoting() {
        int start = cursor.tokenStart();
        String written = cursor.word();
        for (Expr.Quoting style : Expr.Quoting.values()) {
            if (style.name().toLowerCase(Locale.ROOT).equals(written)) {
                return style;
            }
        }
        throw cursor.error(start, "unknown kind of quoting", "Write quoted(json), quoted(csv) or quoted(backslash).");
    }

    private NotationException stray() {
        int before = cursor.position;
        int next = cursor.peekToken();
        cursor.position = before;
        String remedy = switch (next) {
            case '/' -> "Choice is written |, and a comment starts with //.";
            case ')' -> "Remove the bracket, or put an expression before it. '' matches nothing.";
            case '|', Cursor.END -> "Add the missing expression. For an alternative that may be empty, use e?.";
            case '$' -> "A variable starts with #.";
            default -> atRule() ? "Finish the expression before this rule." : "Put literal text in quotes.";
        };
        return cursor.unexpected("an expression", remedy);
    }
}
