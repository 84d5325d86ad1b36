package dev.morsel.grammar.check;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.resolve.Resolver;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Works out the record that a DSL rule would be written on: each capture's type, and how often it occurs. */
public final class Inference {
    private static final ValueType TEXT = new ValueType.Text(false);
    private static final int MAX_CALLS = 8;

    private final Program program;
    private final CaptureFacts facts;
    private final List<Expr.Capture> captures = new ArrayList<>();
    private final Set<String> readAsNumbers = new HashSet<>();
    private BigInteger repeated = BigInteger.ZERO;

    private Inference(Program program) {
        this.program = program;
        facts = new CaptureFacts(program);
        program.units().forEach(unit -> unit.body().forEach(this::note));
    }

    /** Returns the definition for a rule's syntax. Its mistakes are left for the {@link Checker}. */
    public static Definition define(Syntax syntax, boolean binary) {
        List<Field> untyped = new ArrayList<>();
        syntax.labels().forEach(name -> untyped.add(new Field(untyped.size(), name, TEXT, Field.Presence.LIST, 0)));
        Inference inference = new Inference(Resolver.resolve(List.of(definition(syntax, binary, untyped)), any -> {}));
        return definition(syntax, binary, untyped.stream().map(inference::typed).toList());
    }

    private static Definition definition(Syntax syntax, boolean binary, List<Field> fields) {
        return new Definition(Definition.OF_RULE, Definition.RULE_NAME, binary, List.of(syntax), fields, List.of());
    }

    private void note(Expr expr) {
        // Text is no integer, so the resolver has left each use of a capture as a bare reference.
        CaptureFacts.integersOf(expr)
                .forEach(integer -> integer.forEach(part -> {
                    if (part instanceof IntExpr.Reference reference) {
                        readAsNumbers.add(reference.name());
                    }
                }));
        if (expr instanceof Expr.Capture capture) {
            captures.add(capture);
            BigInteger own =
                    BigInteger.ZERO.setBit(CaptureFacts.bitOf(capture.field().index()));
            repeated = repeated.or(own.and(facts.of(capture.body()).sometimes()));
        } else if (UseBeforeSet.loops(expr)) {
            repeated = repeated.or(facts.of(expr).sometimes());
        } else if (expr instanceof Expr.Sequence sequence) {
            BigInteger earlier = BigInteger.ZERO;
            for (Expr item : sequence.items()) {
                repeated = repeated.or(earlier.and(facts.of(item).sometimes()));
                earlier = earlier.or(facts.of(item).sometimes());
            }
        }
    }

    private Field typed(Field field) {
        int bit = CaptureFacts.bitOf(field.index());
        boolean always = facts.of(program.unit(0).body()).always().testBit(bit);
        Field.Presence presence = repeated.testBit(bit)
                ? Field.Presence.LIST
                : always ? Field.Presence.REQUIRED : Field.Presence.OPTIONAL;
        return new Field(field.index(), field.name(), typeOf(field), presence, 0);
    }

    private ValueType typeOf(Field field) {
        List<Expr> values = new ArrayList<>();
        captures.stream()
                .filter(capture -> capture.field().index() == field.index())
                .forEach(capture -> collectValues(capture.body(), 0, values));
        if (!values.isEmpty() && values.stream().allMatch(Expr.Numeric.class::isInstance)) {
            boolean real = values.stream()
                    .anyMatch(value -> value instanceof Expr.Fixed fixed && fixed.kind() == Expr.Signedness.FLOAT);
            return real ? new ValueType.Real(false) : ValueType.LONG;
        } else if (!readAsNumbers.contains(field.name())) {
            return TEXT;
        }
        return values.stream().allMatch(Inference::isHexRun)
                ? new ValueType.Integral(Long.SIZE, 16, 0, Long.MIN_VALUE, Long.MAX_VALUE)
                : ValueType.LONG;
    }

    /** Collects the alternatives that a capture's value can come from. */
    private void collectValues(Expr expr, int calls, List<Expr> values) {
        List<Expr> consuming = expr.children().stream()
                .filter(item -> !(item instanceof Expr.Condition
                        || item instanceof Expr.Lookahead
                        || item instanceof Expr.SetOrder
                        || item instanceof Expr.End))
                .toList();
        if (expr instanceof Expr.Call call && calls < MAX_CALLS) {
            collectValues(program.unit(call.unit()).body(), calls + 1, values);
        } else if (expr instanceof Expr.Choice choice) {
            choice.alternatives().forEach(alternative -> collectValues(alternative, calls, values));
        } else if ((expr instanceof Expr.Sequence || expr instanceof Expr.Within) && consuming.size() == 1) {
            collectValues(consuming.get(0), calls, values);
        } else {
            values.add(expr);
        }
    }

    private static boolean isHexRun(Expr expr) {
        Expr digit = expr instanceof Expr.Repeat repeat ? repeat.body() : expr;
        return digit instanceof Expr.OneOf oneOf && oneOf.members().equals(Ranges.HEX);
    }
}
