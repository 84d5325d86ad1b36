package dev.morsel.processor.front;

import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/** Writes generated files, each with its declaration as the one originating element, and reports names that clash. */
final class FileWriter {
    private final Filer filer;
    private final Map<QualifiedName, QualifiedName> owners = new HashMap<>();

    FileWriter(Filer filer) {
        this.filer = filer;
    }

    void write(GeneratedFile file, TypeElement origin, Reporter reporter) {
        Site site = Site.of(Shapes.nameOf(origin));
        try {
            if (file instanceof GeneratedFile.Source source) {
                writeSource(source, origin, site, reporter);
            } else if (file instanceof GeneratedFile.Resource resource) {
                try (OutputStream out = filer.createResource(
                                StandardLocation.CLASS_OUTPUT, resource.packageName(), resource.fileName(), origin)
                        .openOutputStream()) {
                    out.write(resource.text().getBytes(StandardCharsets.UTF_8));
                }
            }
        } catch (IOException e) {
            reporter.error(site, "cannot-write", "a file for " + site + " could not be written: " + e.getMessage());
        }
    }

    private void writeSource(GeneratedFile.Source source, TypeElement origin, Site site, Reporter reporter)
            throws IOException {
        String clash = site + " generates " + source.name().simpleName() + ", ";
        QualifiedName owner = owners.putIfAbsent(source.name(), site.type());
        if (owner != null) {
            reporter.error(site, "name-clash", clash + "and so does " + owner.nestedName() + "; rename one of them");
            return;
        }
        try (Writer out =
                filer.createSourceFile(source.name().toString(), origin).openWriter()) {
            out.write(source.text());
        } catch (FilerException e) {
            reporter.error(site, "name-clash", clash + "but its package has a type of that name; rename one of them");
        }
    }
}
