package dev.morsel.processor;

import com.google.auto.service.AutoService;
import dev.morsel.processor.codec.CodecBackEnd;
import dev.morsel.processor.front.Pipeline;
import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.parser.ParserBackEnd;
import dev.morsel.processor.sbe.ExportBackEnd;
import dev.morsel.processor.view.ViewBackEnd;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Generates views, parsers and codecs for types with Morsel's annotations. */
@AutoService(Processor.class)
public final class MorselProcessor extends AbstractProcessor {
    private @Nullable Pipeline pipeline;

    /** Called by the compiler. */
    public MorselProcessor() {}

    @Override
    public Set<String> getSupportedAnnotationTypes() {
        // Generated code carries JSpecify's, and -Xlint:processing warns of any that no processor claims.
        return Set.of("dev.morsel.annotation.*", "org.jspecify.annotations.*");
    }

    @Override
    public Set<String> getSupportedOptions() {
        return Set.of(ExportBackEnd.BASELINE_OPTION);
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations")
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        if (pipeline == null) {
            pipeline = new Pipeline(processingEnv, backEnds());
        }
        pipeline.process(annotations, round);
        return true;
    }

    private List<BackEnd> backEnds() {
        return List.of(
                new ViewBackEnd(),
                new CodecBackEnd(),
                new ParserBackEnd(),
                new ExportBackEnd(processingEnv.getOptions()));
    }
}
