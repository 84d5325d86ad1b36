package dev.morsel.processor.sbe;

import dev.morsel.processor.layout.Layouts;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.Reporter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Exports each schema as a resource, and checks it against the baseline if there is one. */
public final class ExportBackEnd implements BackEnd {
    /** The processor option that names a directory of earlier exports. */
    public static final String BASELINE_OPTION = "morsel.baseline";

    private final Map<String, String> options;

    /** Takes the processor's options. */
    public ExportBackEnd(Map<String, String> options) {
        this.options = options;
    }

    @Override
    public List<GeneratedFile> generate(Declaration type, Declarations declarations, Reporter reporter) {
        if (type.schema().isEmpty()) {
            return List.of();
        }
        List<MessageLayout> messages = new Layouts(declarations, reporter).schema(type);
        if (reporter.hasErrors()) {
            return List.of();
        }
        Xml xml = SchemaXml.of(type, messages);
        String fileName = type.name().generated(".sbe.xml").simpleName();
        if (options.containsKey(BASELINE_OPTION)) {
            try {
                baseline(type, fileName, reporter)
                        .ifPresent(before -> new Evolution(before, xml, reporter).check(type, messages));
            } catch (IOException | IllegalArgumentException e) {
                reporter.error(
                        type.site(),
                        "bad-baseline",
                        "the baseline of " + type.site() + " cannot be read: " + e.getMessage());
            }
        }
        return List.of(new GeneratedFile.Resource(type.name().packageName(), fileName, xml.toDocument()));
    }

    private Optional<Xml> baseline(Declaration schema, String fileName, Reporter reporter) throws IOException {
        String option = options.get(BASELINE_OPTION);
        if (option == null || option.isEmpty()) {
            throw new IOException(
                    "-A" + BASELINE_OPTION + " needs a directory, as in -A" + BASELINE_OPTION + "=schemas");
        }
        Path directory = Path.of(option).toAbsolutePath();
        if (!Files.isDirectory(directory)) {
            throw new IOException(directory + " is not a directory");
        }
        Path inPackage =
                directory.resolve(schema.name().packageName().replace('.', '/')).resolve(fileName);
        Path file = Files.exists(inPackage) ? inPackage : directory.resolve(fileName);
        if (!Files.exists(file)) {
            reporter.note(directory + " has no " + fileName + ", so " + schema.site() + " counts as a new schema");
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            Xml xml = Xml.read(in);
            if (!xml.tag().equals("messageSchema")) {
                throw new IOException("it is not an SBE schema");
            }
            return Optional.of(xml);
        } catch (IOException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }
}
