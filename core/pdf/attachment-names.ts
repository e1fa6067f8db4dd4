export const RECORD_NAME = 'chirograph-record.json';
/** An offer, answer or receipt in a carrier PDF. */
export const TURN_NAME = 'chirograph-turn.bin';
