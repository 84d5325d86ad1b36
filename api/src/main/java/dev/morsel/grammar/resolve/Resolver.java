package dev.morsel.grammar.resolve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns definitions into a program. Each type gets its own copy of the rules it uses, bound to its own fields. */
public final class Resolver {
    private static final Ranges SURROGATES = Ranges.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);

    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Integer> typeIds = new HashMap<>();
    private final Map<Integer, Unit> units = new TreeMap<>();
    private final Consumer<Problem> problems;
    private int unitCount;

    private Resolver(List<Definition> definitions, Consumer<Problem> problems) {
        this.problems = problems;
        for (Definition definition : definitions) {
            this.definitions.put(definition.id(), definition);
            typeIds.put(definition.id(), unitCount++);
        }
    }

    /**
     * Resolves definitions, among which is every one that they refer to. After a problem the program is still whole,
     * with a stand-in where the problem was, but must not run.
     */
    public static Program resolve(List<Definition> definitions, Consumer<Problem> problems) {
        Resolver resolver = new Resolver(definitions, problems);
        definitions.forEach(definition -> resolver.new Type(definition).resolve());
        return new Program(List.copyOf(resolver.units.values()));
    }

    /** Returns the problem of a grammar that has only named rules, or nothing. */
    public static Problem noExpression(String definition) {
        return new Problem(
                "notation", definition, null, null, "the grammar has no expression", "Start it with what to match.");
    }

    static Expr.OneOf oneOf(Span at, Ranges members, boolean binary) {
        return new Expr.OneOf(at, binary ? members.intersect(Ranges.BYTES) : members.minus(SURROGATES), binary);
    }

    /** A rule, and how many scopes out from the type it was written. */
    private record ScopedRule(Syntax.Rule rule, int scope, int id) {}

    private final class Type {
        private final Definition definition;
        private final boolean binary;
        private final int id;
        private final Names names;
        private final Map<String, ScopedRule> rules = new HashMap<>();
        private final Deque<ScopedRule> pending = new ArrayDeque<>();
        private final Set<Integer> started = new HashSet<>();

        Type(Definition definition) {
            this.definition = definition;
            binary = definition.binary();
            id = idOf(definition.id());
            names = new Names(definition, definitions, problems);
        }

        void resolve() {
            Expr start = definition.scopes().get(0).start();
            Expr body = start != null ? resolve(start, 0) : bare();
            while (!pending.isEmpty()) {
                resolveRule(pending.remove());
            }
            units.put(id, new Unit(id, definition.name(), id, definition, names.fields(), body));
        }

        private Expr bare() {
            List<Expr> subtypes = definition.subtypes().stream()
                    .map(subtype -> callType(Span.of(definitionOf(subtype).name()), subtype, null))
                    .toList();
            if (subtypes.isEmpty()) {
                problems.accept(noExpression(definition.id()));
                return standIn(Span.of(""));
            }
            return new Expr.Choice(Span.of(definition.name()), subtypes);
        }

        private void resolveRule(ScopedRule scoped) {
            if (started.add(scoped.id())) {
                Expr body = resolve(scoped.rule().body(), scoped.scope());
                units.put(scoped.id(), new Unit(scoped.id(), scoped.rule().name(), id, definition, List.of(), body));
            }
        }

        private @Nullable Expr ruleBody(int unit) {
            rules.values().stream().filter(rule -> rule.id() == unit).findAny().ifPresent(this::resolveRule);
            Unit resolved = units.get(unit);
            return resolved != null && resolved.isRule() ? resolved.body() : null;
        }

        private Expr resolve(Expr expr, int scope) {
            Span at = expr.at();
            if (expr instanceof Expr.Name name) {
                return name(at, name.name(), scope);
            } else if (expr instanceof Expr.Label label) {
                return label(label, scope);
            } else if (expr instanceof Expr.Text text) {
                return literal(text);
            } else if (expr instanceof Expr.OneOf oneOf) {
                return characterClass(oneOf);
            } else if (expr instanceof Expr.Sequence sequence) {
                return new Expr.Sequence(at, resolveAll(sequence.items(), scope));
            } else if (expr instanceof Expr.Choice choice) {
                return new Expr.Choice(at, resolveAll(choice.alternatives(), scope));
            } else if (expr instanceof Expr.Repeat repeat) {
                return new Expr.Repeat(at, resolve(repeat.body(), scope), repeat.min(), repeat.max());
            } else if (expr instanceof Expr.Counted counted) {
                return new Expr.Counted(at, resolve(counted.body(), scope), names.resolve(counted.count()));
            } else if (expr instanceof Expr.Separated list) {
                return new Expr.Separated(at, resolve(list.item(), scope), resolve(list.separator(), scope));
            } else if (expr instanceof Expr.Lookahead lookahead) {
                return new Expr.Lookahead(at, resolve(lookahead.body(), scope), lookahead.positive());
            } else if (expr instanceof Expr.Until until) {
                return new Expr.Until(at, resolve(until.body(), scope), binary);
            } else if (expr instanceof Expr.Described described) {
                return new Expr.Described(at, described.description(), resolve(described.body(), scope));
            } else if (expr instanceof Expr.Take take) {
                return new Expr.Take(at, names.resolve(take.length()), binary);
            } else if (expr instanceof Expr.Within within) {
                return new Expr.Within(at, names.resolve(within.length()), resolve(within.body(), scope));
            } else if (expr instanceof Expr.Condition condition) {
                return new Expr.Condition(at, names.resolve(condition.test()));
            } else if (!binary && (expr instanceof Expr.Numeric || expr instanceof Expr.SetOrder)) {
                needsBinary(at, null, at + " reads bytes");
            }
            return expr;
        }

        private List<Expr> resolveAll(List<Expr> exprs, int scope) {
            List<Expr> resolved = new ArrayList<>();
            for (Expr expr : exprs) {
                resolved.add(resolve(expr, scope));
            }
            return List.copyOf(resolved);
        }

        private Expr literal(Expr.Text text) {
            String bytes = binary ? text.binaryBytes() : text.textBytes();
            String roundTrip = new String(new String(bytes.getBytes(ISO_8859_1), UTF_8).getBytes(UTF_8), ISO_8859_1);
            if (!binary && !roundTrip.equals(bytes)) {
                needsBinary(text.at(), null, text.at() + " is not UTF-8");
            }
            return new Expr.Literal(text.at(), bytes, text.ignoreCase());
        }

        private Expr characterClass(Expr.OneOf written) {
            Ranges members = written.members();
            Ranges listed = members.contains(Character.MAX_CODE_POINT) ? members.complement() : members;
            if (binary && !Ranges.BYTES.containsAll(listed)) {
                String cause = "a class in a binary grammar matches one byte, but this one lists more";
                names.report("notation", null, written.at(), cause, "Keep it within \\x00-\\xFF, or use a literal.");
            }
            return oneOf(written.at(), members, binary);
        }

        private Expr name(Span at, String name, int scope) {
            // A rule of an enclosing type keeps its meaning, whatever this record calls its components.
            // The DSL's captures have no default rule, so they hide nothing.
            Field field = definition.id().equals(Definition.OF_RULE) ? null : names.field(name);
            Expr builtIn = BuiltIns.find(name, at);
            ScopedRule rule = field != null && scope == 0 ? null : rule(name, scope);
            if (rule != null) {
                return new Expr.Call(at, rule.id());
            } else if (field != null && (scope == 0 || builtIn == null)) {
                return byDefaultRule(at, field);
            }
            for (String subtype : definition.subtypes()) {
                if (definitionOf(subtype).name().equals(name)) {
                    return callType(at, subtype, null);
                }
            }
            if (builtIn != null) {
                return resolve(builtIn, scope);
            }
            List<String> known = new ArrayList<>(
                    definition.components().stream().map(Field::name).toList());
            known.remove(name);
            definition.scopes().forEach(syntax -> syntax.rules().forEach(defined -> known.add(defined.name())));
            definition
                    .subtypes()
                    .forEach(subtype -> known.add(definitionOf(subtype).name()));
            known.addAll(BuiltIns.names());
            String kind = (definition.isSealed() ? "subtype" : "component") + ", rule or built-in";
            names.reportUnknown(
                    at, name, kind, known, "Define it as " + name + " = ..., or quote it as '" + name + "'.");
            return standIn(at);
        }

        private @Nullable ScopedRule rule(String name, int from) {
            for (int scope = from; scope < definition.scopes().size(); scope++) {
                for (Syntax.Rule rule : definition.scopes().get(scope).rules()) {
                    if (rule.name().equals(name)) {
                        String key = scope + name;
                        if (!rules.containsKey(key)) {
                            ScopedRule scoped = new ScopedRule(rule, scope, unitCount++);
                            rules.put(key, scoped);
                            pending.add(scoped);
                        }
                        return rules.get(key);
                    }
                }
            }
            return null;
        }

        private Expr byDefaultRule(Span at, Field field) {
            if (field.type() instanceof ValueType.Nested nested) {
                return new Expr.Capture(at, field, callType(at, nested.definition(), field.name()));
            }
            Expr capture = new DefaultRules(at, field).capture(binary);
            if (capture != null) {
                return capture;
            }
            String name = field.name();
            String remedy = "Say what it matches, as in " + name + ":[^ ]+ or " + name + ":until(',').";
            names.report("no-default-rule", name, at, "text has no default rule", remedy);
            return new Expr.Capture(at, field, standIn(at));
        }

        private Expr label(Expr.Label label, int scope) {
            Span at = label.at();
            Field field = names.field(label.name());
            if (field == null) {
                Span name = new Span(
                        at.source(),
                        at.start(),
                        Math.min(at.end(), at.start() + label.name().length()));
                String remedy =
                        "Add it to the record, or write #" + label.name() + " for a value that it does not keep.";
                names.reportUnknown(name, label.name(), "component", names.fieldNames(), remedy);
                return resolve(label.body(), scope);
            }
            if (field.type() instanceof ValueType.Nested nested) {
                String type = definitionOf(nested.definition()).name();
                if (!(label.body() instanceof Expr.Name name && name.name().equals(type))) {
                    String remedy = "Write " + field.name() + " alone, with any brackets or repetition outside it.";
                    names.report("wrong-type", field.name(), at, type + " is matched by its own grammar", remedy);
                }
                return byDefaultRule(at, field);
            }
            return new Captures(at, field, this::ruleBody).of(resolve(ownNameUnhidden(label, scope), scope));
        }

        /** In {@code hex:hex+} or {@code word:word}, the inner name can only mean the rule or the built-in. */
        private Expr ownNameUnhidden(Expr.Label label, int scope) {
            Expr body = label.body();
            Expr inner = body instanceof Expr.Repeat repeat ? repeat.body() : body;
            if (!(inner instanceof Expr.Name name) || !name.name().equals(label.name())) {
                return body;
            }
            ScopedRule rule = rule(name.name(), scope);
            Expr hidden = rule != null ? new Expr.Call(inner.at(), rule.id()) : BuiltIns.find(name.name(), inner.at());
            if (hidden == null) {
                return body;
            }
            return body instanceof Expr.Repeat repeat
                    ? new Expr.Repeat(body.at(), hidden, repeat.min(), repeat.max())
                    : hidden;
        }

        private Expr callType(Span at, String type, @Nullable String component) {
            if (definitionOf(type).binary() && !binary) {
                needsBinary(at, component, definitionOf(type).name() + " is binary");
            }
            return new Expr.Call(at, idOf(type));
        }

        private void needsBinary(Span at, @Nullable String component, String cause) {
            String remedy = "Set binary = true on the @Grammar, or use RuleParser.binary.";
            names.report("needs-binary", component, at, cause + ", but this grammar reads text", remedy);
        }

        /** Returns what could be any text, so that the checks prove nothing from it. */
        private Expr standIn(Span at) {
            return new Expr.Take(at, new IntExpr.Reference(at, ""), binary);
        }
    }

    private int idOf(String definition) {
        return Objects.requireNonNull(typeIds.get(definition), definition);
    }

    private Definition definitionOf(String id) {
        return Objects.requireNonNull(definitions.get(id), id);
    }
}
