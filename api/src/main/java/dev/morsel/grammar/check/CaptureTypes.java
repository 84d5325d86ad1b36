package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.check.Conversions.Bounds;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds rules that cannot give the type of the component that captures them. */
final class CaptureTypes {
    private static final int MAX_CALLS = 4;

    private final Review review;

    CaptureTypes(Review review) {
        this.review = review;
    }

    void check() {
        for (Unit type : review.program.types()) {
            type.fields().forEach(field -> checkRange(type, field));
        }
        for (Site site : review.sites()) {
            if (site.expr() instanceof Expr.Capture capture && converts(capture)) {
                if (capture.body() instanceof Expr.Numeric number) {
                    checkNumber(site, capture.field(), number);
                } else {
                    checkText(site, capture);
                }
            }
        }
    }

    private void checkRange(Unit type, Field field) {
        if (field.type() instanceof ValueType.Integral integral && integral.min() > integral.max()) {
            String cause =
                    "@Range allows no value: the least is " + integral.min() + " and the greatest " + integral.max();
            review.report("bad-range", type, field.name(), null, cause, "Make min at most max.");
        }
    }

    private static boolean converts(Expr.Capture capture) {
        ValueType type = capture.field().type();
        Expr body = capture.body();
        return !(type instanceof ValueType.Text || type instanceof ValueType.Nested)
                && !(body instanceof Expr.Constant || body instanceof Expr.Numeral || body instanceof Expr.Quoted);
    }

    private void checkNumber(Site site, Field field, Expr.Numeric number) {
        ValueType type = field.type();
        String misfit = number.at() + " cannot give " + Conversions.describe(type);
        if (number instanceof Expr.Fixed fixed && fixed.kind() == Expr.Signedness.FLOAT) {
            boolean single = fixed.width() == Float.BYTES;
            if (!(type instanceof ValueType.Real real) || (real.single() && !single)) {
                String remedy = field.presence() == Field.Presence.VARIABLE
                        ? "A variable is an integer: capture it into a component instead."
                        : "Make " + field.name() + (single ? " a float." : " a double.");
                report(site, misfit, remedy);
            }
        } else if (type instanceof ValueType.Time || (type instanceof ValueType.Real real && rounds(real, number))) {
            String other = type instanceof ValueType.Real ? "read it with f32 or f64" : "convert it in a method";
            report(site, misfit, "Make " + field.name() + " " + narrowest(number) + ", or " + other + ".");
        } else if (!(number instanceof Expr.Varint)) {
            checkWidth(site, field, number);
        }
    }

    private static boolean rounds(ValueType.Real type, Expr.Numeric number) {
        int significandBits = type.single() ? 24 : 53;
        return !Bounds.signed(significandBits + 1).contains(Bounds.of(number));
    }

    private void checkWidth(Site site, Field field, Expr.Numeric number) {
        Bounds read = Bounds.of(number);
        ValueType type = field.type();
        Bounds held = type instanceof ValueType.Integral integral
                ? Bounds.signed(integral.bits())
                : type instanceof ValueType.Char ? Bounds.unsigned(Character.SIZE) : read;
        if (!held.contains(read)) {
            boolean signedFits =
                    number instanceof Expr.Fixed fixed && held.equals(Bounds.signed(fixed.width() * Byte.SIZE));
            String signed = signedFits ? ", or read it as i" + ((Expr.Fixed) number).width() * Byte.SIZE : "";
            report(
                    site,
                    number.at() + " does not fit " + Conversions.describe(type),
                    "Make " + field.name() + " " + narrowest(number) + signed + ".");
        } else if (type instanceof ValueType.Integral integral
                && integral.scale() == 0
                && integral.min() <= integral.max()
                && !read.overlaps(new Bounds(integral.min(), integral.max()))) {
            String cause = number.at() + " gives " + read.min() + " to " + read.max() + ", all outside the @Range";
            review.report(
                    "bad-range", site.unit(), site.component(), site.expr().at(), cause, "Widen one or the other.");
        }
    }

    private static String narrowest(Expr.Numeric number) {
        int bits = IntStream.of(Byte.SIZE, Short.SIZE, Integer.SIZE)
                .filter(size -> Bounds.signed(size).contains(Bounds.of(number)))
                .findFirst()
                .orElse(Long.SIZE);
        return Conversions.describe(new ValueType.Integral(bits, 10, 0, 0, 0));
    }

    private void checkText(Site site, Expr.Capture capture) {
        Field field = capture.field();
        Expr body = capture.body();
        String type = Conversions.describe(field.type());
        boolean binary = site.unit().definition().binary();
        if (binary && isAllNumbers(body, 0)) {
            report(site, body.at() + " is a run of binary numbers, not " + type, oneAtATime(field, body));
        } else if (!Spellings.mayConvert(review.program, binary, body, field.type())) {
            report(site, "nothing that " + body.at() + " matches is " + type, remedyForText(field));
        }
    }

    private boolean isAllNumbers(Expr expr, int calls) {
        if (expr instanceof Expr.Call call) {
            return calls < MAX_CALLS
                    && isAllNumbers(review.program.unit(call.unit()).body(), calls + 1);
        } else if (expr instanceof Expr.Separated separated) {
            return isAllNumbers(separated.item(), calls);
        } else if (expr instanceof Expr.Until || expr instanceof Expr.Lookahead || expr instanceof Expr.Capture) {
            return false;
        }
        return expr instanceof Expr.Numeric
                || (!expr.children().isEmpty()
                        && expr.children().stream().allMatch(child -> isAllNumbers(child, calls)));
    }

    private static String oneAtATime(Field field, Expr body) {
        String name = field.name();
        String list = field.presence() == Field.Presence.LIST ? "Write " : "Make " + name + " a list and write ";
        if (body instanceof Expr.Repeat || body instanceof Expr.Counted) {
            Span item = ((Expr.Wrapper) body).body().at();
            String count = new Span(
                            item.source(),
                            item.end(),
                            Math.max(item.end(), body.at().end()))
                    .text();
            return list + "(" + name + ":" + item + ")" + count.replaceFirst("^[\\s)]*", "")
                    + ", which captures each as one element.";
        } else if (body instanceof Expr.Separated separated) {
            return list + name + ":" + separated.item().at() + " % "
                    + separated.separator().at() + ".";
        }
        return "Capture one number, or make " + name + " a Slice to keep the bytes.";
    }

    private static String remedyForText(Field field) {
        String name = field.name();
        if (field.presence() == Field.Presence.VARIABLE) {
            return "A variable is an integer: capture only its digits, as in " + name + ":digit+.";
        } else if (field.type() instanceof ValueType.Enumerated enumerated) {
            String tokens = enumerated.constants().stream()
                    .flatMap(constant -> constant.tokens().stream())
                    .limit(8)
                    .map(Printable::quote)
                    .collect(Collectors.joining(", "));
            return "Its constants are spelt " + tokens + ". Give them a @Token, or write " + name + " alone.";
        } else if (field.type() instanceof ValueType.Char) {
            return "Capture exactly one character, or make " + name + " a String.";
        }
        String hint = field.type() instanceof ValueType.Integral ? " @Radix reads letters, and @Scale a point." : "";
        return "Capture only the number, write " + name + " alone, or make it a String." + hint;
    }

    private void report(Site site, String cause, String remedy) {
        review.report("wrong-type", site.unit(), site.component(), site.expr().at(), cause, remedy);
    }
}
