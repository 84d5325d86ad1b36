package dev.morsel.processor.grammar;

import dev.morsel.grammar.Printable;
import dev.morsel.grammar.notation.Embedding;
import dev.morsel.internal.vm.Code;
import dev.morsel.internal.vm.Machine;
import dev.morsel.parse.ParseError;
import dev.morsel.parse.Parser;
import dev.morsel.parse.View;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Reporter;
import dev.morsel.support.Engine;
import java.util.HexFormat;
import java.util.Optional;

/** Runs a type's {@code accepts} and {@code rejects} on the interpreter. */
public final class Examples {
    private final Declaration type;
    private final Reporter reporter;
    private final boolean binary;
    private final Interpreted parser;

    private Examples(Declaration type, Grammars grammars, Reporter reporter) {
        this.type = type;
        this.reporter = reporter;
        binary = type.grammar().orElseThrow().binary();
        parser = new Interpreted(grammars, grammars.unit(type).id(), binary);
    }

    /** Reports each example that does not do as it says. */
    public static void check(Declaration type, Grammars grammars, Reporter reporter) {
        Declaration.GrammarOptions options = type.grammar().orElseThrow();
        if (!options.accepts().isEmpty() || !options.rejects().isEmpty()) {
            Examples examples = new Examples(type, grammars, reporter);
            options.accepts().forEach(example -> examples.run(example, "accepts"));
            options.rejects().forEach(example -> examples.run(example, "rejects"));
        }
    }

    private void run(String example, String attribute) {
        String subject = "the " + attribute + " example " + Printable.quote(example);
        String digits = binary ? example.replaceAll("\\s", "") : "";
        if (binary && (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit))) {
            report(attribute, subject + " is not bytes in hex\nWrite two digits for each byte, as in \"00 2A\".");
            return;
        }
        View match = binary ? parser.tryParse(HexFormat.of().parseHex(digits)) : parser.tryParse(example);
        Optional<ParseError> error = match == null ? Optional.of(parser.error()) : Optional.empty();
        if (attribute.equals("accepts") && error.isPresent()) {
            report(attribute, subject + " does not match: " + error.get() + "\nMend the grammar, or the example.");
        } else if (attribute.equals("rejects") && error.isEmpty()) {
            report(attribute, subject + " matches\nTighten the grammar, or move the example to accepts.");
        }
    }

    private void report(String attribute, String message) {
        reporter.error(type.site().at("Grammar", attribute), "example", type.site() + ": " + message);
    }

    /** A parser that only tells whether input matches. */
    private static final class Interpreted extends Parser<View, String> {
        Interpreted(Grammars grammars, int type, boolean binary) {
            super(new Machine(Code.fast(grammars.plan(), type)), binary, type, Embedding.write(grammars.definitions()));
        }

        @Override
        protected View newView(Engine engine, int type) {
            return new RootView(engine);
        }
    }
}
