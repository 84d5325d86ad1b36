package dev.morsel.processor.parser;

import dev.morsel.grammar.Unit;
import dev.morsel.grammar.notation.Embedding;
import dev.morsel.parse.Parser;
import dev.morsel.processor.grammar.Examples;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.matcher.MatcherWriter;
import dev.morsel.processor.matcher.Storage;
import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.SourceFiles;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.source.UserText;
import dev.morsel.support.Engine;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** Generates the parser of each type with a grammar. */
public final class ParserBackEnd implements BackEnd {
    /** Chars in each string constant, of which a class file allows 65,535 bytes. */
    private static final int MAX_CONSTANT = 16_000;

    static final String ENGINE = TypeText.of(Engine.class);
    static final String ABOUT_STEPS =
            "// A method that takes a position p returns the one after its match, or a negative number.";

    /** Creates the back end. */
    public ParserBackEnd() {}

    @Override
    public List<GeneratedFile> generate(Declaration type, Declarations declarations, Reporter reporter) {
        Optional<Grammars> grammars =
                type.grammar().isEmpty() ? Optional.empty() : Grammars.of(type, declarations, reporter);
        if (grammars.isEmpty()) {
            return List.of();
        }
        Examples.check(type, grammars.get(), reporter);
        return List.of(parser(type, grammars.get(), declarations));
    }

    private static GeneratedFile parser(Declaration type, Grammars grammars, Declarations all) {
        ClassNames names = new ClassNames(grammars);
        Unit unit = grammars.unit(type);
        QualifiedName name = type.name().generated("Parser");
        boolean isAlone = grammars.declarations().size() == 1;
        String engine = names.matcher() + "(" + (isAlone ? "" : unit.id()) + ")";
        String definitions = isAlone ? definitions(grammars) : names.host() + ".definitions()";
        Lines members = new Lines()
                .add("/** Creates a parser with the default limits. */")
                .add("public " + name.simpleName() + "() {")
                .add(
                        isAlone
                                ? new Lines().add("// The interpreter follows the last argument to explain a failure.")
                                : new Lines())
                .add("super(new " + engine + ", " + unit.definition().binary() + ", " + unit.id() + ", " + definitions
                        + ");")
                .add("}");
        Storage storage = FlatWriter.storage(grammars, all);
        if (storage.isFlat()) {
            members.member(FlatWriter.write(grammars, names, storage));
        } else {
            String reader = names.reader(unit);
            members.method(
                    "protected " + TypeText.view(type.name()) + " newView(" + ENGINE + " engine, int type)",
                    unit.isSealed()
                            ? "return " + reader + ".create(engine, type);"
                            : "return new " + reader + "(engine);");
            if (unit.id() == 0) {
                members.member(sharedByFamily(grammars, names, all));
            }
        }
        String record = TypeText.of(type.name());
        return SourceFiles.of(
                type,
                name,
                unit.id() == 0 ? names.all() : List.of(),
                "Parses {@link " + record + "}. It is reusable, and belongs to one thread.",
                "final class " + name.simpleName() + " extends " + TypeText.of(Parser.class) + "<"
                        + TypeText.view(type.name()) + ", " + record + ">",
                members);
    }

    private static Lines sharedByFamily(Grammars grammars, ClassNames names, Declarations all) {
        Lines members = new Lines();
        if (grammars.declarations().size() > 1) {
            members.add("// The grammar, which the interpreter follows to explain a failure.")
                    .block(
                            "static " + TypeText.STRING + " definitions()",
                            new Lines().add("return " + definitions(grammars) + ";"));
        }
        members.member(new Lines()
                .add(ABOUT_STEPS)
                .block(
                        "static final class " + names.simpleMatcher() + " extends " + ENGINE,
                        MatcherWriter.write(names.simpleMatcher(), grammars.plan(), Storage.TAPE, new Lines())));
        for (Unit type : grammars.plan().program().types()) {
            members.member(ReaderWriter.write(type, grammars, names, all));
        }
        return members;
    }

    private static String definitions(Grammars grammars) {
        String text = Embedding.write(grammars.definitions());
        if (text.length() <= MAX_CONSTANT) {
            return UserText.quoted(text);
        }
        StringJoiner pieces = new StringJoiner(", ", TypeText.STRING + ".join(\"\", ", ")");
        for (int from = 0; from < text.length(); from += MAX_CONSTANT) {
            pieces.add(UserText.quoted(text.substring(from, Math.min(text.length(), from + MAX_CONSTANT))));
        }
        return pieces.toString();
    }
}
