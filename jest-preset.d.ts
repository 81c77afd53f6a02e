export declare const transform: Record<string, string>;
export declare const dependencyExtractor: string;
export declare const resolver: string;
