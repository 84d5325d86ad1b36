package dev.morsel.grammar.notation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import java.util.HexFormat;

/** Reads literals, raw bytes and classes. */
final class Terminals {
    private static final String ESCAPES =
            "The escapes are \\t \\n \\r \\xHH \\x{H...} and a backslash before punctuation.";

    private final Cursor cursor;

    Terminals(Cursor cursor) {
        this.cursor = cursor;
    }

    Expr.Text literal() {
        int start = cursor.position;
        int quote = cursor.take();
        StringBuilder textBytes = new StringBuilder();
        StringBuilder binaryBytes = new StringBuilder();
        while (cursor.peek() != quote) {
            if (cursor.peek() == Cursor.END) {
                throw cursor.error(start, "this literal is never closed", "End it with " + (char) quote + ".");
            }
            boolean isByte =
                    cursor.text.startsWith("\\x", cursor.position) && !cursor.text.startsWith("\\x{", cursor.position);
            int memberStart = cursor.position;
            int codePoint = member();
            if (Character.getType(codePoint) == Character.SURROGATE) {
                throw cursor.error(memberStart, "half of a surrogate pair is not text", "Write the whole code point.");
            }
            String utf8 = new String(Character.toString(codePoint).getBytes(UTF_8), ISO_8859_1);
            textBytes.append(utf8);
            binaryBytes.append(isByte ? Character.toString(codePoint) : utf8);
        }
        cursor.take();
        int closed = cursor.position;
        boolean ignoreCase = cursor.word().equals("i") && cursor.peek() != ':';
        if (!ignoreCase) {
            cursor.position = closed;
        }
        return new Expr.Text(cursor.from(start), textBytes.toString(), binaryBytes.toString(), ignoreCase);
    }

    Expr.Text rawBytes() {
        int start = cursor.position;
        String digits = cursor.word().substring(2);
        if (digits.isEmpty() || digits.length() % 2 != 0 || !isHex(digits)) {
            throw cursor.error(start, "raw bytes take two hex digits each", "Write them like 0x0D0A.");
        }
        String bytes = new String(HexFormat.of().parseHex(digits), ISO_8859_1);
        return new Expr.Text(cursor.from(start), bytes, bytes, false);
    }

    Expr.OneOf characterClass() {
        int start = cursor.position;
        cursor.take();
        boolean negated = cursor.acceptTouching("^");
        Ranges members = Ranges.NONE;
        while (!cursor.acceptTouching("]")) {
            if (cursor.peek() == Cursor.END) {
                throw cursor.error(start, "this class is never closed", "End it with ].");
            }
            members = members.union(range());
        }
        if (members.isEmpty()) {
            throw cursor.error(start, "this class is empty", "List its members; write a ] among them as \\].");
        }
        return new Expr.OneOf(cursor.from(start), negated ? members.complement() : members, false);
    }

    private Ranges range() {
        int start = cursor.position;
        int first = member();
        boolean dashIsLast =
                cursor.text.startsWith("-]", cursor.position) || cursor.position + 1 == cursor.text.length();
        if (dashIsLast || !cursor.acceptTouching("-")) {
            return Ranges.of(first);
        }
        int last = member();
        if (last < first) {
            throw cursor.error(start, "this range runs backwards", "Swap its ends, or write a dash as \\-.");
        }
        return Ranges.range(first, last);
    }

    /** Reads one character or escape. */
    int member() {
        int start = cursor.position;
        int written = cursor.take();
        if (written != '\\') {
            return written;
        }
        int escaped = cursor.take();
        return switch (escaped) {
            case 't' -> '\t';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 'x' -> hexEscape(start);
            default -> {
                if (escaped < ' ' || escaped > '~' || Character.isLetterOrDigit(escaped)) {
                    throw cursor.error(start, "unknown escape " + cursor.from(start), ESCAPES);
                }
                yield escaped;
            }
        };
    }

    private int hexEscape(int start) {
        boolean braced = cursor.acceptTouching("{");
        int first = cursor.position;
        while (cursor.position - first < (braced ? 6 : 2) && HexFormat.isHexDigit(cursor.peek())) {
            cursor.take();
        }
        String digits = cursor.text.substring(first, cursor.position);
        boolean whole = braced ? !digits.isEmpty() && cursor.acceptTouching("}") : digits.length() == 2;
        if (!whole || HexFormat.fromHexDigits(digits) > Character.MAX_CODE_POINT) {
            throw cursor.error(start, "this is not a hex escape", "Write \\xHH, or \\x{H...} up to 10FFFF.");
        }
        return HexFormat.fromHexDigits(digits);
    }

    private static boolean isHex(String digits) {
        return digits.chars().allMatch(HexFormat::isHexDigit);
    }
}
