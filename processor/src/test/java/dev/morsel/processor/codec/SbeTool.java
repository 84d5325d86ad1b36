package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.xml.sax.InputSource;
import uk.co.real_logic.sbe.generation.TargetCodeGeneratorLoader;
import uk.co.real_logic.sbe.ir.Ir;
import uk.co.real_logic.sbe.xml.IrGenerator;
import uk.co.real_logic.sbe.xml.ParserOptions;
import uk.co.real_logic.sbe.xml.XmlSchemaParser;

/** Runs sbe-tool on a schema, with validation on, and compiles the codecs that it makes. */
final class SbeTool {
    private SbeTool() {}

    static SbePeer generate(URL schema, Path directory) throws Exception {
        Path xsd = directory.resolve("sbe.xsd");
        try (InputStream in = Ir.class.getResourceAsStream("/fpl/sbe.xsd")) {
            Files.copy(in, xsd);
        }
        ByteArrayOutputStream warnings = new ByteArrayOutputStream();
        ParserOptions options = ParserOptions.builder()
                .xsdFilename(xsd.toString())
                .xIncludeAware(true)
                .stopOnError(true)
                .errorPrintStream(new PrintStream(warnings, true, UTF_8))
                .build();
        XmlSchemaParser.validate(xsd.toString(), new InputSource(schema.toString()), options);
        Ir ir = new IrGenerator().generate(XmlSchemaParser.parse(new InputSource(schema.toString()), options));
        // It accepts a count of 32 bits, but advises against it.
        assertThat(warnings.toString(UTF_8)
                        .lines()
                        .filter(line -> !line.endsWith("should be UINT8 or UINT16"))
                        .toList())
                .isEmpty();
        TargetCodeGeneratorLoader.JAVA.newInstance(ir, directory.toString()).generate();
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-nowarn", "-encoding", "UTF-8"));
        try (Stream<Path> files = Files.walk(directory)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertWithMessage("%s", errors.toString(UTF_8)).that(status).isEqualTo(0);
        ClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()}, SbeTool.class.getClassLoader());
        return new SbePeer(loader, ir.applicableNamespace());
    }
}
