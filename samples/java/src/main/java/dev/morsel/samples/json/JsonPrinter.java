package dev.morsel.samples.json;

import dev.morsel.samples.cli.Text;
import java.io.PrintWriter;

/** Writes a value by walking its view. */
final class JsonPrinter {
    private final PrintWriter out;
    private final boolean compact;

    JsonPrinter(PrintWriter out, boolean compact) {
        this.out = out;
        this.compact = compact;
    }

    void print(JsonView value, int depth) {
        if (value instanceof Json_ObjView object) {
            out.print('{');
            for (int i = 0; i < object.membersCount(); i++) {
                Json_MemberView member = object.members(i);
                startItem(i, depth + 1);
                out.append(Text.json(member.key().toString())).append(compact ? ":" : ": ");
                print(member.value(), depth + 1);
            }
            end(object.membersCount(), depth, '}');
        } else if (value instanceof Json_ArrView array) {
            out.print('[');
            for (int i = 0; i < array.itemsCount(); i++) {
                startItem(i, depth + 1);
                print(array.items(i), depth + 1);
            }
            end(array.itemsCount(), depth, ']');
        } else if (value instanceof Json_StrView string) {
            out.print(Text.json(string.value().toString()));
        } else if (value instanceof Json_NumView number) {
            number.text().appendTo(out);
        } else if (value instanceof Json_BoolView bool) {
            out.print(bool.value());
        } else {
            out.print("null");
        }
    }

    private void startItem(int index, int depth) {
        if (index > 0) {
            out.print(',');
        }
        breakLine(depth);
    }

    private void end(int items, int depth, char bracket) {
        if (items > 0) {
            breakLine(depth);
        }
        out.print(bracket);
    }

    private void breakLine(int depth) {
        if (!compact) {
            out.append('\n').append("  ".repeat(depth));
        }
    }
}
