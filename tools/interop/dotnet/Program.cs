return CommandLine.Run(args, typeof(Program).Assembly);
