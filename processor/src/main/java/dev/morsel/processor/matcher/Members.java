package dev.morsel.processor.matcher;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;

/** The methods and fields of one matcher. Each is made once, for whatever key asks for it first. */
final class Members {
    private final Map<Object, String> names = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of("match"));
    private final Map<String, MethodSpec> methods = new LinkedHashMap<>();
    private final Map<String, FieldSpec> fields = new LinkedHashMap<>();

    /** Returns the name for {@code key}: {@code wanted}, with a number if another has that. */
    String name(Object key, String wanted) {
        return names.computeIfAbsent(key, unused -> {
            String name = wanted;
            for (int n = 2; !taken.add(name); n++) {
                name = wanted + n;
            }
            return name;
        });
    }

    /** Returns the name of the private method for {@code key}, which {@code body} completes. */
    String method(Object key, String wanted, Function<MethodSpec.Builder, MethodSpec.Builder> body) {
        boolean isNew = !names.containsKey(key);
        String name = name(key, wanted);
        if (isNew) {
            add(body.apply(MethodSpec.methodBuilder(name)));
        }
        return name;
    }

    void add(MethodSpec.Builder method) {
        MethodSpec built = method.addModifiers(Modifier.PRIVATE).build();
        methods.put(built.name(), built);
    }

    String constant(Object key, String wanted, Class<?> type, Supplier<CodeBlock> value) {
        String name = name(key, wanted);
        fields.computeIfAbsent(
                name,
                unused -> FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                        .initializer(value.get())
                        .build());
        return name;
    }

    /** Returns the name of a private field, which starts as zero. */
    String field(Object key, String wanted, Class<?> type) {
        String name = name(key, wanted);
        fields.computeIfAbsent(
                name, unused -> FieldSpec.builder(type, name, Modifier.PRIVATE).build());
        return name;
    }

    /** Adds them all, with the methods that match rules ahead of their helpers. */
    void addTo(TypeSpec.Builder type) {
        type.addFields(fields.values());
        methods.values().stream().filter(Members::matchesRule).forEach(type::addMethod);
        methods.values().stream().filter(method -> !matchesRule(method)).forEach(type::addMethod);
    }

    private static boolean matchesRule(MethodSpec method) {
        return method.name().startsWith("match");
    }
}
