using System.Text;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class OtherWritersTests
{
    [Fact]
    public void Attributes_may_be_missing_or_in_another_case() => Pressure("""
        <VTKFile type="ImageData"><ImageData WholeExtent="0 2 0 1 0 0"><Piece Extent="0 2 0 1 0 0"><CellData>
        <DataArray type="float64" name="pressure">1 2</DataArray>
        </CellData></Piece></ImageData></VTKFile>
        """).Should().Equal(1, 2);

    [Fact]
    public void Quads_that_form_a_grid_are_that_grid_and_Fortran_may_drop_the_E() => Pressure("""
        # vtk DataFile Version 2.0
        quads, the right one first
        ASCII
        DATASET UNSTRUCTURED_GRID
        POINTS 6 double
        0 0 0  1 0 0  2 0 0  0 1 0  1 1 0  2 1 0
        CELLS 2 10
        4 1 2 5 4
        4 0 1 4 3
        CELL_TYPES 2
        9 9
        CELL_DATA 2
        SCALARS pressure double 1
        LOOKUP_TABLE default
        0.25-101 0.5D+01

        """).Should().Equal(5, 0.25e-101);

    private static double[] Pressure(string file) =>
        VtkReader.Read(Encoding.UTF8.GetBytes(file), "a file").CellArray(GridData.Pressure)!.Components[0];
}
