// The part of ggwave's WebAssembly build that the modem uses. The package ships no types.
declare module 'ggwave' {
  interface Settings {
    operatingMode: number;
  }

  export interface Ggwave {
    readonly ProtocolId: Readonly<Record<string, object>>;
    readonly GGWAVE_OPERATING_MODE_RX: number;
    readonly GGWAVE_OPERATING_MODE_TX: number;
    getDefaultParameters(): Settings;
    /** Negative when no instance could be made. */
    init(settings: Settings): number;
    free(instance: number): void;
    /** Both return a view of the module's memory, which the next call overwrites. */
    encode(instance: number, data: Uint8Array, protocol: object | undefined, volume: number): Int8Array;
    decode(instance: number, samples: Uint8Array): Int8Array;
    disableLog(): void;
    rxToggleProtocol(protocol: object, on: number): void;
  }

  export default function load(options: { print(): void }): Promise<Ggwave>;
}
