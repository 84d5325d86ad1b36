package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.Compilation;
import dev.morsel.parse.Parser;
import dev.morsel.processor.Javac;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Map;
import javax.tools.JavaFileObject;

/** Source that has been compiled with the processor, and loaded. */
final class Compiled extends ClassLoader {
    /** Each class's bytes, by its binary name. */
    final Map<String, byte[]> classes = new HashMap<>();

    final Compilation compilation;

    Compiled(String source) {
        super(Compiled.class.getClassLoader());
        compilation = Javac.compile(source);
        assertThat(compilation.diagnostics()).isEmpty();
        for (JavaFileObject file : compilation.generatedFiles()) {
            if (file.getKind() == JavaFileObject.Kind.CLASS) {
                try (InputStream in = file.openInputStream()) {
                    classes.put(
                            file.getName()
                                    .replaceAll("^/CLASS_OUTPUT/|\\.class$", "")
                                    .replace('/', '.'),
                            in.readAllBytes());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    Parser<?, ?> parser(String record) throws ReflectiveOperationException {
        Constructor<?> constructor = loadClass("demo." + record + "Parser").getConstructor();
        constructor.setAccessible(true);
        return (Parser<?, ?>) constructor.newInstance();
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }
}
