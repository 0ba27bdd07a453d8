package dev.ringdown.recording.hdf5;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.arrays.ArrayRecording;
import dev.ringdown.recording.arrays.Values;
import dev.ringdown.recording.arrays.Variables;
import dev.ringdown.recording.io.DiskFile;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An HDF5 file, whose groups are read as structs. Links are not followed, since they may lead to other files. */
@Internal
public final class Hdf5File {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final int LEAST_USER_BLOCK = 512;

    private final Variables variables;
    private final boolean matlab;

    /** MATLAB keeps the elements of cell arrays and struct arrays in one group, and refers to them by address. */
    private final Map<Long, Node> elements = new HashMap<>();

    private Hdf5File(Variables variables, boolean matlab) {
        this.variables = variables;
        this.matlab = matlab;
    }

    /** Whether a file's first bytes, as ISO 8859-1, hold the signature. A user's block of 512, 1024, … bytes may come first. */
    public static boolean begins(String start) {
        return start.startsWith(SIGNATURE)
                || IntStream.iterate(LEAST_USER_BLOCK, at -> at < start.length(), at -> 2 * at)
                        .anyMatch(at -> start.startsWith(SIGNATURE, at));
    }

    /** Reads and closes the stream. {@code onDisk} holds exactly its bytes, or is null if no file does. */
    public static Recording open(
            InputStream in, @Nullable Path onDisk, boolean matlab, String name, ReadOptions options, String unit)
            throws IOException {
        Variables variables = new Variables(name);
        try (in;
                DiskFile file = onDisk == null ? DiskFile.of(in, name, null) : new DiskFile(onDisk, false)) {
            variables.attempt("the file", () -> new Hdf5File(variables, matlab).read(file.path()));
        }
        return ArrayRecording.open(variables, matlab ? "MATLAB 7.3" : "HDF5", options, unit);
    }

    private void read(Path path) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            if (file.getChildren().get("#refs#") instanceof Group store) {
                store.getChildren().values().stream()
                        .filter(node -> !node.isLink())
                        .forEach(node -> elements.put(node.getAddress(), node));
            }
            addAttributes("", file);
            addMembers("", file, 0);
        }
    }

    private void addMembers(String prefix, Group group, int depth) throws IOException {
        for (Node node : group.getChildren().values()) {
            if (!Set.of("#refs#", "#subsystem#").contains(node.getName())) {
                add(prefix + node.getName(), node, depth);
            }
        }
    }

    private void add(String name, Node node, int depth) throws IOException {
        variables.requireDepth(depth);
        if (node.isLink()) {
            variables.skip(name, "a link");
            return;
        }
        variables.attempt("'" + name + "'", () -> {
            try {
                addByClass(name, node, depth);
            } catch (HdfFilterException e) {
                variables.skip(name, "its compression is unknown or damaged; h5repack -f GZIP=4 converts a sound file");
            } catch (UnsupportedHdfException e) {
                variables.skip(name, "stored in a way that is not read");
            }
        });
    }

    private void addByClass(String name, Node node, int depth) throws IOException {
        Attribute stated = node.getAttribute("MATLAB_class");
        String kind = stated == null ? "" : String.valueOf(stated.getData());
        if (kind.equals("char") || node.getAttribute("MATLAB_empty") != null) {
            variables.mention(name, kind.equals("char") ? "text" : "empty");
        } else if (node.getAttribute("MATLAB_sparse") != null) {
            variables.skip(name, "sparse");
        } else if (kind.equals("logical") && node instanceof Dataset flags) {
            variables.skip(name, kind, shape(flags));
        } else if (!kind.matches("(double|single|u?int\\d+|struct|cell)?")) {
            variables.skip(name, "a " + kind + " object; save its numbers as plain arrays");
        } else if (node instanceof Group group) {
            variables.mention(name, matlab ? "struct" : "group");
            addAttributes(name, group);
            addMembers(name + ".", group, depth + 1);
        } else if (node instanceof Dataset dataset && dataset.getDataType() instanceof Reference) {
            addElements(name, dataset, kind.equals("cell"), depth);
        } else if (node instanceof Dataset dataset) {
            addAttributes(name, dataset);
            addDataset(name, dataset);
        }
    }

    /** A cell array, or one field of a struct array. */
    private void addElements(String name, Dataset references, boolean cells, int depth) throws IOException {
        int field = name.lastIndexOf('.');
        if (elements.isEmpty() || (!cells && field < 0)) {
            variables.skip(name, "references");
            return;
        }
        variables.mention(name, cells ? "cell array" : "field of a struct array");
        variables.reserve(references.getSizeInBytes());
        long[] addresses = (long[]) references.getDataFlat();
        for (int i = 0; i < addresses.length; i++) {
            Node element = elements.get(addresses[i]);
            if (element == null) {
                throw new IOException("a false address");
            }
            String own = cells
                    ? variables.nameCell(name, shape(references), i)
                    : name.substring(0, field) + (addresses.length == 1 ? "" : "_" + (i + 1)) + name.substring(field);
            add(own, element, depth + 1);
        }
    }

    private void addDataset(String name, Dataset dataset) throws IOException {
        int[] shape = shape(dataset);
        if (dataset.isEmpty()) {
            variables.mention(name, "empty");
        } else if (dataset.isCompound() && !matlab && shape.length == 1) {
            if (variables.tryReserve(name, dataset.getSizeInBytes())) {
                addFields(name, (Map<?, ?>) dataset.getData(), shape);
            }
        } else if (shape.length == 0 && dataset.getJavaType() == String.class) {
            variables.mention(name, "text");
            variables.addSetting(name, String.valueOf(dataset.getData()));
        } else if (!isNumber(dataset.getJavaType()) || dataset.isVariableLength()) {
            variables.skip(name, matlab && dataset.isCompound() ? "complex" : "not plain real numbers", shape);
        } else if (variables.accepts(name, shape) && variables.tryReserve(name, dataset.getSizeInBytes())) {
            variables.add(name, shape, matlab, values(shape.length == 0 ? dataset.getData() : dataset.getDataFlat()));
        }
    }

    /** A table, which the library gives as an array for each field. h5py stores complex numbers as fields r and i. */
    private void addFields(String name, Map<?, ?> fields, int[] shape) throws IOException {
        if (fields.keySet().equals(Set.of("r", "i"))) {
            variables.skip(name, "complex", shape);
            return;
        }
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            String own = name + "." + field.getKey();
            Class<?> type = field.getValue().getClass().getComponentType();
            if (type != null && isNumber(type)) {
                variables.add(own, shape, false, values(field.getValue()));
            } else if (type != null && type.isArray() && isNumber(type.getComponentType())) {
                Object[] rows = (Object[]) field.getValue();
                int width = Array.getLength(rows[0]);
                variables.add(
                        own,
                        new int[] {rows.length, width},
                        false,
                        index -> values(rows[index / width]).at(index % width));
            } else {
                variables.skip(own, "not plain real numbers", shape);
            }
        }
    }

    /** A rate is often an attribute of its dataset, or of a group above it. The root's name is empty. */
    private void addAttributes(String owner, Node node) throws IOException {
        for (Attribute attribute : node.getAttributes().values()) {
            if (matlab || !holdsOneNumberOrText(attribute)) {
                continue;
            }
            Object value = attribute.getData();
            while (value.getClass().isArray()) {
                value = Array.get(value, 0);
            }
            if (attribute.getName().matches("(?i)units?")) {
                variables.stateUnit(owner, value.toString());
            } else {
                variables.addSetting((owner.isEmpty() ? "" : owner + ".") + attribute.getName(), value.toString());
            }
        }
    }

    private static boolean holdsOneNumberOrText(Attribute attribute) {
        return !attribute.isEmpty()
                && attribute.getSize() == 1
                && (isNumber(attribute.getJavaType()) || attribute.getJavaType() == String.class);
    }

    /** MATLAB stores its dimensions in reverse. */
    private int[] shape(Dataset dataset) {
        int[] stored = dataset.getDimensions();
        int[] shape = new int[stored.length];
        Arrays.setAll(shape, i -> stored[matlab ? stored.length - 1 - i : i]);
        return shape;
    }

    private static boolean isNumber(Class<?> type) {
        return (type.isPrimitive() && type != boolean.class) || Number.class.isAssignableFrom(type);
    }

    private static Values values(Object data) {
        if (data instanceof long[] longs) {
            return Values.ofLongs(index -> longs[index]);
        }
        return index -> ((Number) (data instanceof Number ? data : Array.get(data, index))).doubleValue();
    }
}
