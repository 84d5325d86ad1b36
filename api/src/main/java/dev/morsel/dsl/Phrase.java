package dev.morsel.dsl;

import dev.morsel.grammar.Syntax;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule as a piece of the notation with other rules in it. Going through the notation gives the DSL the very checks
 * and carets that annotations have.
 */
final class Phrase extends Rule {
    final Binding binding;
    final List<Part> parts;

    /** The user's own text, for a rule that was parsed. */
    private final @Nullable Syntax written;

    Phrase(Binding binding, Part... parts) {
        this(binding, List.of(parts), null);
    }

    Phrase(Binding binding, List<Part> parts, @Nullable Syntax written) {
        this.binding = binding;
        this.parts = List.copyOf(parts);
        this.written = written;
    }

    static Rule primary(String notation) {
        return new Phrase(Binding.PRIMARY, Part.text(notation));
    }

    static Rule prefix(String operator, Rule body) {
        return new Phrase(Binding.PREFIX, Part.text(operator), Binding.PREFIX.of(body));
    }

    static Rule postfix(Rule body, String operator) {
        Binding binding = operator.equals("?") ? Binding.OPTIONAL : Binding.POSTFIX;
        return new Phrase(binding, Binding.PRIMARY.of(body), Part.text(operator));
    }

    /** Returns a call whose last argument is {@code body}. */
    static Rule call(String opening, Rule body) {
        return new Phrase(Binding.PRIMARY, Part.text(opening), Binding.CHOICE.of(body), Part.text(")"));
    }

    static Rule joined(Binding binding, String operator, List<Rule> rules) {
        List<Part> parts = new ArrayList<>();
        for (Rule rule : rules) {
            parts.add(Part.text(parts.isEmpty() ? "" : operator));
            parts.add(binding.of(rule));
        }
        return rules.size() == 1 ? rules.get(0) : new Phrase(binding, parts, null);
    }

    @Override
    Syntax syntax() {
        return written != null ? written : super.syntax();
    }

    @Override
    public String toString() {
        return written != null ? written.text() : super.toString();
    }
}
