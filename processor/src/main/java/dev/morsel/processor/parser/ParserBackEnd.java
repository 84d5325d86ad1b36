package dev.morsel.processor.parser;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.notation.Embedding;
import dev.morsel.parse.Parser;
import dev.morsel.processor.grammar.Examples;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.matcher.MatcherWriter;
import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.source.SourceFiles;
import dev.morsel.processor.source.UserText;
import dev.morsel.support.Engine;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Generates the parser of each type with a grammar. */
public final class ParserBackEnd implements BackEnd {
    /** Chars in each string constant, of which a class file allows 65,535 bytes. */
    private static final int MAX_CONSTANT = 16_000;

    /** Creates the back end. */
    public ParserBackEnd() {}

    @Override
    public List<GeneratedFile> generate(Declaration type, Declarations declarations, Reporter reporter) {
        if (type.grammar().isEmpty()) {
            return List.of();
        }
        return Grammars.of(type, declarations, reporter)
                .map(grammars -> {
                    Examples.check(type, grammars, reporter);
                    return List.of(SourceFiles.of(type, parser(type, grammars, declarations)));
                })
                .orElse(List.of());
    }

    private static TypeSpec.Builder parser(Declaration type, Grammars grammars, Declarations all) {
        ClassNames names = new ClassNames(grammars);
        Unit unit = grammars.unit(type);
        ClassName record = JavaTypes.of(type.name());
        ClassName view = JavaTypes.view(type.name());
        ClassName reader = names.reader(unit);
        TypeSpec.Builder parser = TypeSpec.classBuilder(JavaTypes.generated(type.name(), "Parser"))
                .addJavadoc("Parses {@link $T}. It is reusable, and belongs to one thread.\n", record)
                .addModifiers(Modifier.FINAL)
                .superclass(ParameterizedTypeName.get(ClassName.get(Parser.class), view, record))
                .addMethod(MethodSpec.constructorBuilder()
                        .addJavadoc("Creates a parser with the default limits.\n")
                        .addModifiers(Modifier.PUBLIC)
                        .addStatement(
                                "super(new $T($L), $L, $L, $T.definitions())",
                                names.matcher(),
                                grammars.declarations().size() > 1 ? unit.id() : "",
                                unit.definition().binary(),
                                unit.id(),
                                names.host())
                        .build())
                .addMethod(MethodSpec.methodBuilder("newView")
                        .addModifiers(Modifier.PROTECTED)
                        .returns(view)
                        .addParameter(Engine.class, "engine")
                        .addParameter(int.class, "type")
                        .addStatement(
                                unit.isSealed() ? "return $T.create(engine, type)" : "return new $T(engine)", reader)
                        .build());
        if (unit.id() == 0) {
            parser.addMethod(definitions(grammars)).addType(MatcherWriter.write(names.matcher(), grammars.plan()));
            grammars.plan()
                    .program()
                    .types()
                    .forEach(each -> parser.addType(ReaderWriter.write(each, grammars, names, all)));
        }
        return parser;
    }

    private static MethodSpec definitions(Grammars grammars) {
        String text = Embedding.write(grammars.definitions());
        List<CodeBlock> pieces = new ArrayList<>();
        for (int from = 0; from < text.length(); from += MAX_CONSTANT) {
            pieces.add(UserText.literal(text.substring(from, Math.min(text.length(), from + MAX_CONSTANT))));
        }
        return MethodSpec.methodBuilder("definitions")
                .addJavadoc("Returns the grammar, which the interpreter follows to explain a failure.\n")
                .addModifiers(Modifier.STATIC)
                .returns(String[].class)
                .addStatement("return new $T[] {$L}", String.class, CodeBlock.join(pieces, ",\n"))
                .build();
    }
}
