package dev.morsel.processor.source;

import dev.morsel.processor.model.QualifiedName;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Gives the classes that one file names their shortest names. Of those that share a simple name, a nested class gets
 * it, then one of the file's own package, then the first; the others are written in full.
 */
final class Imports {
    /** In place of a package: the simple name is a nested class's. */
    private static final String NESTED = "(nested)";

    private final QualifiedName file;
    private final String text;
    private final Map<String, String> packageBySimpleName = new HashMap<>();
    private final SortedSet<String> imported = new TreeSet<>();

    /** Takes the text of the top-level class {@code file}, and the simple names of the classes in it. */
    Imports(QualifiedName file, Collection<String> nested, String text) {
        this.file = file;
        this.text = text;
        for (String name : nested) {
            packageBySimpleName.put(name, NESTED);
        }
        packageBySimpleName.put(file.simpleName(), file.packageName());
        String ownPackage = TypeText.START + file.packageName() + TypeText.AFTER_PACKAGE;
        for (int at = text.indexOf(ownPackage); at >= 0; at = text.indexOf(ownPackage, at + 1)) {
            int from = at + ownPackage.length();
            String name = text.substring(from, text.indexOf(TypeText.END, from));
            packageBySimpleName.putIfAbsent(outermost(name), file.packageName());
        }
    }

    /** Returns the imports, a blank line, and the class. */
    String resolve() {
        StringBuilder body = new StringBuilder(text.length());
        int copied = 0;
        for (int at; (at = text.indexOf(TypeText.START, copied)) >= 0; ) {
            int middle = text.indexOf(TypeText.AFTER_PACKAGE, at);
            int end = text.indexOf(TypeText.END, middle);
            body.append(text.substring(copied, at))
                    .append(shortest(text.substring(at + 1, middle), text.substring(middle + 1, end)));
            copied = end + 1;
        }
        StringBuilder whole = new StringBuilder(text.length());
        for (String name : imported) {
            whole.append("import ").append(name).append(";\n");
        }
        return whole.append('\n').append(body).append(text.substring(copied)).toString();
    }

    private String shortest(String packageName, String name) {
        String outermost = outermost(name);
        if (outermost.equals(file.simpleName()) && packageName.equals(file.packageName())) {
            return name.substring(name.indexOf('.') + 1);
        }
        String owner = packageBySimpleName.putIfAbsent(outermost, packageName);
        if (owner == null) {
            // java.lang too, since the user's package may have a class of the same name.
            imported.add(packageName + "." + outermost);
        }
        return owner == null || owner.equals(packageName) || packageName.isEmpty() ? name : packageName + "." + name;
    }

    private static String outermost(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? name : name.substring(0, dot);
    }
}
