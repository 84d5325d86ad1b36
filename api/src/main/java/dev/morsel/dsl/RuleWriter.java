package dev.morsel.dsl;

import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.resolve.BuiltIns;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** Writes a rule, and each named rule that it reaches, as one grammar in the notation. */
final class RuleWriter {
    private static final int MAX_LENGTH = 1 << 20;

    private final StringBuilder text = new StringBuilder();
    private final Map<Integer, String> descriptions = new HashMap<>();
    private final IdentityHashMap<NamedRule, String> names = new IdentityHashMap<>();
    private final Set<String> taken = new HashSet<>(BuiltIns.names());
    private final Deque<NamedRule> undefined = new ArrayDeque<>();

    RuleWriter(Rule start) {
        write(start);
        while (!undefined.isEmpty()) {
            NamedRule rule = undefined.remove();
            text.append('\n').append(names.get(rule)).append(" = ");
            write(rule.body());
        }
    }

    String text() {
        return text.toString();
    }

    Syntax syntax() {
        return ParsedRules.syntax(text(), descriptions);
    }

    /** Keeps its own stack, since a chain of {@code plus} is as deep as it is long. */
    private void write(Rule rule) {
        Deque<Part> pending = new ArrayDeque<>();
        pending.push(Binding.CHOICE.of(rule));
        while (!pending.isEmpty()) {
            Part part = pending.pop();
            if (part instanceof Part.Text piece) {
                text.append(piece.notation());
            } else if (part instanceof Part.Operand operand) {
                expand(operand, pending);
            }
            if (text.length() > MAX_LENGTH) {
                throw new IllegalArgumentException("the rule is over " + MAX_LENGTH
                        + " characters when written out; use Rules.named for the parts that it repeats");
            }
        }
    }

    private void expand(Part.Operand operand, Deque<Part> pending) {
        if (operand.rule() instanceof CharSet set) {
            set.name().ifPresent(name -> descriptions.put(text.length(), name));
            text.append(set.notation());
        } else if (operand.rule() instanceof NamedRule named) {
            text.append(names.computeIfAbsent(named, this::declare));
        } else if (operand.rule() instanceof Phrase phrase) {
            if (phrase.binding.compareTo(operand.needed()) < 0) {
                text.append('(');
                pending.push(Part.text(")"));
            }
            for (int i = phrase.parts.size() - 1; i >= 0; i--) {
                pending.push(phrase.parts.get(i));
            }
        }
    }

    /** Rules from different places may share a name, so later ones are numbered. */
    private String declare(NamedRule rule) {
        undefined.add(rule);
        String name = rule.name;
        for (int number = 2; !taken.add(name); number++) {
            name = rule.name + "_" + number;
        }
        return name;
    }
}
