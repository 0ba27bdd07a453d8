/** Reads HDF5 files, among them those of MATLAB 7.3. */
@NullMarked
package dev.ringdown.recording.hdf5;

import org.jspecify.annotations.NullMarked;
