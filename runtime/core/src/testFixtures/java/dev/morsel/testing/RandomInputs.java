package dev.morsel.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Makes inputs that follow a grammar loosely, so that many match and the rest nearly do. */
public final class RandomInputs {
    private static final int[] ALPHABET =
            "abcA(),; 0123.-\"\\\n\r\0\1\u00e9\u20ac\uD83D\uDE00".codePoints().toArray();
    private static final List<String> STRINGS = List.of(
            "",
            "a",
            "12",
            "a\\\"b",
            "a\"\"b",
            "\\n",
            "\\u00e9",
            "\\ud83d\\ude00",
            "\\ud83d",
            "\\\\",
            "\\\u00e9",
            "abcdefgh\u20acijklmnop");
    private static final List<String> TIMES = List.of("24-2-29", "23-2-29", "70-12-1 23", "01-1-1 24", "01-1-1 ");
    private static final int MAX_DEPTH = 14;

    private final Program program;
    private final Random random;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public RandomInputs(Program program, long seed) {
        this.program = program;
        random = new Random(seed);
    }

    /** Returns an input for the program's first type. One in three is damaged. */
    public byte[] next() {
        out.reset();
        walk(program.unit(0).body(), 0);
        return random.nextInt(3) == 0 ? mutated(out.toByteArray(), random) : out.toByteArray();
    }

    /** Returns a copy that is cut short, or has one byte changed, dropped or doubled. */
    public static byte[] mutated(byte[] input, Random random) {
        if (input.length == 0) {
            return new byte[] {'a'};
        }
        int at = random.nextInt(input.length);
        int change = random.nextInt(5);
        if (change == 0) {
            return Arrays.copyOf(input, at);
        }
        int growth = change == 1 ? -1 : change == 2 ? 1 : 0;
        byte[] copy = Arrays.copyOf(input, input.length + growth);
        int from = growth < 0 ? at + 1 : at;
        System.arraycopy(input, from, copy, from + growth, input.length - from);
        if (growth == 0) {
            copy[at] = (byte) (change == 3 ? ALPHABET[random.nextInt(ALPHABET.length)] : random.nextInt(256));
        }
        return copy;
    }

    private void walk(Expr expr, int depth) {
        if (depth > MAX_DEPTH || out.size() > 200 || expr instanceof Expr.Lookahead) {
            return;
        }
        if (expr instanceof Expr.Literal literal) {
            out.writeBytes(literal.bytes().getBytes(ISO_8859_1));
        } else if (expr instanceof Expr.OneOf oneOf) {
            member(oneOf.members(), oneOf.binary());
        } else if (expr instanceof Expr.Choice choice) {
            walk(pick(choice.alternatives()), depth);
        } else if (expr instanceof Expr.Repeat repeat) {
            int more = random.nextInt(repeat.body() instanceof Expr.OneOf && random.nextInt(8) == 0 ? 20 : 3);
            times(repeat.body(), Math.min(repeat.max(), repeat.min() + more), depth);
        } else if (expr instanceof Expr.Counted counted) {
            times(counted.body(), random.nextInt(3), depth);
        } else if (expr instanceof Expr.Separated separated) {
            walk(separated.expansion(), depth);
        } else if (expr instanceof Expr.Until) {
            times(new Expr.OneOf(expr.at(), Ranges.ALL, false), random.nextInt(4), depth);
        } else if (expr instanceof Expr.Quoted) {
            text('"' + pick(STRINGS) + (random.nextBoolean() ? pick(STRINGS) : "") + '"');
        } else if (expr instanceof Expr.Moment) {
            text(pick(TIMES));
        } else if (expr instanceof Expr.Call call) {
            walk(program.unit(call.unit()).body(), depth + 1);
        } else if (expr instanceof Expr.Numeric || expr instanceof Expr.Take) {
            for (int left = width(expr); left > 0; left--) {
                out.write(random.nextInt(6) == 0 ? random.nextInt(256) : random.nextInt(3));
            }
        } else {
            expr.children().forEach(child -> walk(child, depth));
        }
    }

    private int width(Expr expr) {
        if (expr instanceof Expr.Bits bits) {
            return (bits.count() + 3) / Byte.SIZE;
        }
        return expr instanceof Expr.Fixed fixed ? fixed.width() : 1 + random.nextInt(2);
    }

    private void times(Expr body, int count, int depth) {
        for (int i = 0; i < count; i++) {
            walk(body, depth + 1);
        }
    }

    private void member(Ranges members, boolean binary) {
        int[] candidates = Arrays.stream(ALPHABET).filter(members::contains).toArray();
        int member = candidates.length > 0 ? candidates[random.nextInt(candidates.length)] : members.first(0);
        if (binary) {
            out.write(member);
        } else {
            text(Character.toString(member));
        }
    }

    private void text(String text) {
        out.writeBytes(text.getBytes(UTF_8));
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
