namespace LabCourse.Formats;

/// <summary>The parameter files of existing courses, as templates to export scenarios with.</summary>
internal static class DatDialects
{
    /// <summary>TU Munich's, from 2021 on. Its solvers know a cavity by the lack of an image, and move its lid at 1.</summary>
    public static DatTemplate Fluidchen { get; } = new("fluidchen", ".dat", $$"""
        # {name}, in Fluidchen's dialect
        geo_file      {geo_file}
        num_walls     {num_walls}
        num_of_walls  {num_walls}
        UIN           {uin}
        VIN           {vin}
        TIN           {tin}
        {{string.Join('\n', DatValues.WallKeys.Select(key => $"{key,-14}{{{key}}}"))}}
        xlength       {xlength}
        ylength       {ylength}
        imax          {imax}
        jmax          {jmax}
        x_origin      {x_origin}
        y_origin      {y_origin}
        t_end         {t_end}
        tau           {tau}
        dt            {dt}
        dt_value      {dt_value}
        itermax       {itermax}
        eps           {eps}
        omg           {omg}
        gamma         {gamma}
        nu            {nu}
        GX            {gx}
        GY            {gy}
        UI            {ui}
        VI            {vi}
        PI            {pi}
        energy_eq     {energy_eq}
        TI            {ti}
        alpha         {diffusivity}
        beta          {beta}
        """)
    { MarksReals = false };

    /// <summary>TU Munich's before that, after the book by Griebel, Dornseifer and Neunhoeffer.</summary>
    public static DatTemplate Classic { get; } = new("classic", ".dat", """
        # {name}, in the classic dialect
        xlength       {xlength}
        ylength       {ylength}
        imax          {imax}
        jmax          {jmax}
        t_end         {t_end}
        tau           {tau}
        dt            {dt}
        dt_value      {dt_value}
        itermax       {itermax}
        eps           {eps}
        omg           {omg}
        alpha         {gamma}
        Re            {re}
        GX            {gx}
        GY            {gy}
        UI            {ui}
        VI            {vi}
        PI            {pi}
        """);

    /// <summary>The University of Stuttgart's.</summary>
    public static DatTemplate Numsim { get; } = new("numsim", ".txt", """
        # {name}, in numsim's dialect
        physicalSizeX = {xlength}
        physicalSizeY = {ylength}
        endTime = {t_end}
        re = {re}
        gX = {gx}
        gY = {gy}
        dirichletBottomX = 0
        dirichletBottomY = 0
        dirichletTopX = {lid}
        dirichletTopY = 0
        dirichletLeftX = 0
        dirichletLeftY = 0
        dirichletRightX = 0
        dirichletRightY = 0
        nCellsX = {imax}
        nCellsY = {jmax}
        useDonorCell = true
        alpha = {gamma}
        tau = {tau}
        maximumDt = {max_dt}
        pressureSolver = SOR
        omega = {omg}
        epsilon = {eps}
        maximumNumberOfIterations = {itermax}
        """);

    /// <summary>FAU Erlangen's. It counts steps, so only a fixed step ends at a known time.</summary>
    public static DatTemplate Nusif { get; } = new("nusif", ".par", """
        # {name}, in NuSiF's dialect
        name                    {name}
        boundary_velocity_N     {lid}
        GX                      {gx}
        GY                      {gy}
        Re                      {re}
        U_INIT                  {ui}
        V_INIT                  {vi}
        P_INIT                  {pi}
        xlength                 {xlength}
        ylength                 {ylength}
        imax                    {imax}
        jmax                    {jmax}
        dt                      {dt}
        timesteps               {steps}
        safetyfactor            -1.0
        itermax                 {itermax}
        eps                     {eps}
        omg                     {omg}
        gamma                   {gamma}
        checkfrequency          1
        normalizationfrequency  100
        outputinterval          {steps_per_frame}
        """);

    public static IReadOnlyList<DatTemplate> All { get; } = [Fluidchen, Classic, Numsim, Nusif];

    /// <summary>One of these, or else a template file.</summary>
    public static DatTemplate Find(string nameOrPath, string place)
    {
        if (All.FirstOrDefault(dialect => dialect.Name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase)) is { } builtIn)
            return builtIn;
        if (File.Exists(nameOrPath))
            return DatTemplate.Read(nameOrPath);
        throw new InputException(
            place,
            $"{Spelling.Quote(nameOrPath)} is neither a dialect nor a template file.",
            Spelling.Suggest(nameOrPath, [.. All.Select(dialect => dialect.Name)]));
    }
}
