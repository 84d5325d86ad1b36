package dev.morsel.grammar.resolve;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Expr.Order;
import dev.morsel.grammar.Expr.Signedness;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Span;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The names that every grammar knows. */
public final class BuiltIns {
    private static final Map<String, Function<Span, Expr>> BY_NAME = table();

    private BuiltIns() {}

    /** Returns their names. */
    public static Set<String> names() {
        return BY_NAME.keySet();
    }

    /** Returns what {@code name} stands for, or null if it is not built in. */
    public static @Nullable Expr find(String name, Span at) {
        Function<Span, Expr> builtIn = BY_NAME.get(name);
        return builtIn == null ? null : builtIn.apply(at);
    }

    private static Map<String, Function<Span, Expr>> table() {
        Map<String, Function<Span, Expr>> table = new LinkedHashMap<>();
        table.put("digit", at -> new Expr.OneOf(at, Ranges.DIGIT, false));
        table.put("hex", at -> new Expr.OneOf(at, Ranges.HEX, false));
        table.put("alpha", at -> new Expr.OneOf(at, Ranges.ALPHA, false));
        table.put("alnum", at -> new Expr.OneOf(at, Ranges.ALPHA.union(Ranges.DIGIT), false));
        table.put("space", at -> new Expr.OneOf(at, Ranges.SPACE, false));
        table.put("ws", at -> new Expr.OneOf(at, Ranges.WHITESPACE, false));
        table.put("eol", BuiltIns::lineEnd);
        table.put("eof", Expr.End::new);
        table.put("little", at -> new Expr.SetOrder(at, true));
        table.put("big", at -> new Expr.SetOrder(at, false));
        table.put("varint", at -> new Expr.Varint(at, false));
        table.put("vlq", at -> new Expr.Varint(at, true));
        for (int width : new int[] {1, 2, 3, 4, 6, 8}) {
            addNumber(table, "u", width, Signedness.UNSIGNED);
            addNumber(table, "i", width, Signedness.SIGNED);
        }
        addNumber(table, "f", Float.BYTES, Signedness.FLOAT);
        addNumber(table, "f", Double.BYTES, Signedness.FLOAT);
        return Collections.unmodifiableMap(table);
    }

    private static void addNumber(Map<String, Function<Span, Expr>> table, String prefix, int width, Signedness kind) {
        String name = prefix + width * Byte.SIZE;
        table.put(name, at -> new Expr.Fixed(at, width, kind, Order.CURRENT));
        table.put(name + "le", at -> new Expr.Fixed(at, width, kind, Order.LITTLE));
        table.put(name + "be", at -> new Expr.Fixed(at, width, kind, Order.BIG));
    }

    private static Expr lineEnd(Span at) {
        Expr lineFeed = new Expr.Literal(at, "\n", false);
        Expr afterReturn =
                new Expr.Sequence(at, List.of(new Expr.Literal(at, "\r", false), new Expr.Repeat(at, lineFeed, 0, 1)));
        return new Expr.Described(at, "a line end", new Expr.Choice(at, List.of(lineFeed, afterReturn)));
    }
}
