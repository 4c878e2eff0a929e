using LabCourse;

static class AreasInputs
{
    public static void Rectangle(IAreas solver, Trial trial) =>
        solver.Rectangle(5, trial.Simplified("it is a square") ? 5 : trial.Number(1, 2));

    public static void Half(IAreas solver, Trial trial) => solver.Half(trial.Number(3, 4));
}
