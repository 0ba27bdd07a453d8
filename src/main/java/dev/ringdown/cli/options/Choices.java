package dev.ringdown.cli.options;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** An enum's constants as options spell them. */
abstract class Choices<E extends Enum<E>> implements Iterable<String>, ITypeConverter<E> {
    private final E[] constants;

    Choices(E[] constants) {
        this.constants = constants;
    }

    @Override
    public Iterator<String> iterator() {
        return Arrays.stream(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .iterator();
    }

    @Override
    public E convert(String text) {
        return Arrays.stream(constants)
                .filter(constant -> constant.name().equalsIgnoreCase(text.replace('-', '_')))
                .findFirst()
                .orElseThrow(
                        () -> new TypeConversionException("'" + text + "' is not one of: " + String.join(", ", this)));
    }
}
