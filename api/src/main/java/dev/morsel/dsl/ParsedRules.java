package dev.morsel.dsl;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.notation.Notation;
import dev.morsel.grammar.notation.NotationException;
import dev.morsel.grammar.resolve.Resolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns notation into rules that can be joined with others, each keeping the rule names of its own text. */
final class ParsedRules {
    private final Map<String, NamedRule> defined = new HashMap<>();

    private ParsedRules() {}

    static Rule parse(String notation) {
        Syntax syntax = syntax(notation, Map.of());
        Expr start = syntax.start();
        if (start == null) {
            throw refusal(Resolver.noExpression(Definition.OF_RULE));
        }
        ParsedRules rules = new ParsedRules();
        syntax.rules().forEach(rule -> rules.named(rule.name()));
        syntax.rules().forEach(rule -> rules.named(rule.name()).define(rules.phrase(rule.body(), null)));
        return rules.phrase(start, syntax);
    }

    static Syntax syntax(String notation, Map<Integer, String> descriptions) {
        try {
            return Notation.parse(notation, descriptions);
        } catch (NotationException e) {
            throw refusal(e.inGrammar(Definition.OF_RULE));
        }
    }

    private static IllegalArgumentException refusal(Problem problem) {
        return new IllegalArgumentException(problem.message(Definition.RULE_NAME));
    }

    private NamedRule named(String name) {
        return defined.computeIfAbsent(name, NamedRule::new);
    }

    private Phrase phrase(Expr expr, @Nullable Syntax written) {
        List<Expr.Name> calls = new ArrayList<>();
        expr.forEach(part -> {
            if (part instanceof Expr.Name name && defined.containsKey(name.name())) {
                calls.add(name);
            }
        });
        Span at = expr.at();
        List<Part> parts = new ArrayList<>();
        int copied = at.start();
        for (Expr.Name call : calls) {
            parts.add(Part.text(at.source().substring(copied, call.at().start())));
            parts.add(Binding.PRIMARY.of(named(call.name())));
            copied = call.at().end();
        }
        parts.add(Part.text(at.source().substring(copied, at.end())));
        return new Phrase(bindingOf(expr), parts, written);
    }

    private static Binding bindingOf(Expr expr) {
        if (expr instanceof Expr.Choice) {
            return Binding.CHOICE;
        }
        return expr.children().isEmpty() ? Binding.PRIMARY : Binding.SEQUENCE;
    }
}
